import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SECRETS, startServices } from '../support/services.ts';
import { signInAs, tokenFor } from '../support/sign-in.ts';
import { post, startSite } from '../support/site.ts';

const services = await startServices();
const site = await startSite({
  vars: SECRETS,
  files: {
    'src/content/posts/out.md': post({ title: 'Out now', pubDate: '2024-01-02' }),
    'src/content/posts/unfinished.md': post({ title: 'Unfinished', draft: true }),
  },
});
afterAll(() => Promise.all([site.close(), services.close()]));

const theme = { primary: '#112233', secondary: '#445566' };
const ids = (items) => items.map(({ id }) => id);
const put = (path, body) => site.api(path, body, { method: 'PUT' });
const create = async (fields) => (await site.api('dashboard-profiles', { theme, ...fields })).body;
const inKv = async () => (await site.kv()).get('data:dashboard-profiles', 'json');
const customProfiles = async () =>
  (await site.api('dashboard-profiles')).body.profiles.filter(({ builtIn }) => !builtIn);

describe('profiles', () => {
  test('every widget of a built-in profile exists, and none of them can be changed', async () => {
    const { profiles, widgets } = (await site.api('dashboard-profiles')).body;
    expect(ids(profiles)).toEqual(['admin', 'member', 'contributor', 'demo', 'homelab', 'creator', 'media']);
    expect(ids(widgets)).toEqual(expect.arrayContaining(profiles.flatMap((profile) => profile.widgets)));
    expect((await put('dashboard-profiles/admin', profiles[0])).status).toBe(403);
    expect((await site.api('dashboard-profiles/admin', undefined, { method: 'DELETE' })).status).toBe(403);
  });

  test('KV gets the layout and the flat list, in agreement', async () => {
    const { id } = await create({
      name: 'Grid',
      widgets: ['sites'],
      layout: [{ id: 'editor', x: 0, y: 0, w: 8, h: 4 }],
    });
    expect(await inKv()).toMatchObject([
      { id, widgets: ['editor', 'sites'], layout: [{ id: 'editor' }, { id: 'sites', x: 8, y: 0 }] },
    ]);
  });

  test('saves of different profiles at the same moment all last', async () => {
    const made = await Promise.all(Array.from({ length: 8 }, (_, at) => create({ name: `P${at}` })));
    await Promise.all(
      made.map((profile) =>
        put(`dashboard-profiles/${profile.id}`, { ...profile, name: `${profile.name} saved` }),
      ),
    );
    const saved = expect.arrayContaining(made.map(({ name }) => `${name} saved`));
    expect((await customProfiles()).map(({ name }) => name)).toEqual(saved);
    expect((await inKv()).map(({ name }) => name)).toEqual(saved);
  });

  test('of two saves of one profile, the second is told', async () => {
    const profile = await create({ name: 'Shared' });
    const answers = await Promise.all(
      ['One', 'Two'].map((name) => put(`dashboard-profiles/${profile.id}`, { ...profile, name })),
    );
    const [won, lost] = answers.sort((a, b) => a.status - b.status);
    expect([won.status, lost.status]).toEqual([200, 409]);
    expect(lost.body.error.details.current).toEqual(won.body);
  });

  test('a stale value in KV is not shown, and is put right', async () => {
    const before = await customProfiles();
    await (await site.kv()).put('data:dashboard-profiles', '[]', { metadata: { revision: 1 } });
    expect(await customProfiles()).toEqual(before);
    expect(await inKv()).toEqual(before);
  });
});

describe('services', () => {
  const cards = async (id, options) =>
    (await site.api(`dashboard/widgets/${id}`, undefined, options)).body.cards;

  test("a new blog's dashboard is about its writing, and calls nothing", async () => {
    const { widgets, unconnected } = (await site.api('dashboard/view')).body;
    expect(ids(widgets)).toEqual(['editor', 'review-queue', 'sites', 'workbench', 'probes', 'deploy']);
    expect(unconnected).toHaveLength(7);
    expect((await cards('editor'))[0].rows).toMatchObject([
      { label: 'Unfinished', value: 'Draft' },
      { label: 'Out now' },
    ]);
    expect(services.requests).toEqual([]);
  });

  test.each([
    [{ secretName: 'ADMIN_TOKEN' }, /starts with SERVICE_/],
    [{ secretName: '' }, /Plex needs the name of a secret/],
    [{ kind: 'toaster' }, /not a kind of service/],
  ])('a service with %j is refused', async (changes, message) => {
    const { status, body } = await site.api('services', services.service('plex', changes));
    expect(status).toBe(422);
    expect(body.error.message).toMatch(message);
  });

  test('every widget loads from its service, and no answer holds a credential', async () => {
    const { kinds } = (await site.api('services')).body;
    services.routes['/site/'] = 'ok';
    for (const { id } of kinds) expect((await site.api('services', services.service(id))).status).toBe(201);
    const { widgets } = (await site.api('dashboard-profiles')).body;
    const loaded = await Promise.all(
      widgets.filter(({ component }) => !component).map(({ id }) => cards(id)),
    );
    expect(loaded.filter((own) => own.length !== 1 || own[0].error)).toEqual([]);
    const health = (await site.api('services/health')).body;
    expect(health).toMatchObject({ total: kinds.length - 1, down: 0 });

    const everything = JSON.stringify([loaded, health, (await site.api('services')).body]);
    for (const secret of Object.values(SECRETS)) expect(everything).not.toContain(secret);
    expect(services.requests.filter(({ path }) => path.startsWith('/link'))).toEqual([]);
  });

  test('a service that fails says why, and harms no other', async () => {
    await site.api('services', services.service('plex', { name: 'Unset', secretName: 'SERVICE_UNSET' }));
    expect(await cards('plex')).toMatchObject([
      { rows: [{ label: 'A Series: Pilot' }] },
      { title: 'Unset', error: 'Its secret is not set on the server.' },
    ]);
    expect((await site.api('services')).body.services.at(-1).unsetSecrets).toEqual(['SERVICE_UNSET']);
    services.routes['/host/'] = (response) => response.writeHead(503).end();
    expect((await site.api('services/health?fresh=true')).body.down).toBe(2);
  });
});

describe('users', () => {
  let member, demo;
  const get = async (path, { token }) => (await site.api(path, undefined, { token })).body;
  const assign = (userId, dashboardProfiles) =>
    site.api('dashboard-profiles/assignments', { userId, dashboardProfiles });

  beforeAll(async () => {
    const account = async (role) => ({
      ...(await signInAs(site, { role })),
      token: await tokenFor(site, { role }),
    });
    [member, demo] = [await account('member'), await account('demo')];
  });

  test('each gets only their own services, and no other is called for them', async () => {
    await site.api('services', services.service('plex', { name: 'Private', roles: [], users: [member.id] }));
    const titles = async (user) =>
      (await get('dashboard/widgets/plex', user)).cards.map(({ title }) => title);
    services.requests.length = 0;
    expect(await titles(demo)).toEqual([]);
    expect((await get('dashboard/widgets/infra-status', demo)).cards[0].rows).toEqual([]);
    expect(services.requests).toEqual([]);
    expect(await titles(member)).toEqual(['Private']);
    expect(await titles({})).not.toContain('Private');
  });

  test("a service of any kind that is shared with members shows on a member's dashboard", async () => {
    const shown = async () => ids((await get('dashboard/view', member)).widgets);
    expect(await shown()).not.toContain('docker-containers');
    for (const kind of ['tautulli', 'docker'])
      await site.api('services', services.service(kind, { roles: ['member'] }));
    expect(await shown()).toEqual(expect.arrayContaining(['tautulli', 'docker-containers']));
  });

  test('a demo sees no draft, whichever profile it has', async () => {
    expect((await get('dashboard/view', demo)).profile.id).toBe('demo');
    await assign(demo.id, ['admin']);
    expect(ids((await get('dashboard/view', demo)).widgets)).toEqual(['editor', 'sites']);
    expect((await get('dashboard/widgets/editor', demo)).cards[0].rows).toMatchObject([{ label: 'Out now' }]);
    expect((await get('dashboard/panels', demo)).panels).toEqual([]);
    for (const path of ['dashboard/widgets/review-queue', 'dashboard/widgets/probes', 'probes', 'commands']) {
      expect((await get(path, demo)).error.code).toBe('forbidden');
    }
  });

  test.each([
    'services',
    'services/health',
    'plugins',
    'dashboard-profiles',
    'dashboard-profiles/assignments',
  ])('%s is for admins', async (path) => {
    expect((await get(path, member)).error.code).toBe('forbidden');
  });

  test("when their only profile is deleted, a user gets the role's default", async () => {
    const { id } = await create({ name: 'Brief', widgets: ['sites'] });
    expect([(await assign(member.id, ['nothing'])).status, (await assign('nobody', [id])).status]).toEqual([
      422, 404,
    ]);
    await assign(member.id, [id]);
    expect((await get('dashboard/view', member)).profile.name).toBe('Brief');
    await site.api(`dashboard-profiles/${id}`, undefined, { method: 'DELETE' });
    expect((await get('dashboard/view', member)).profile.name).toBe('Member');
  });
});
