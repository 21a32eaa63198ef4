import { afterAll, describe, expect, test } from 'vitest';
import { SECRETS, startServices } from '../support/services.ts';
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
    expect(ids(profiles)).toEqual(['admin', 'member', 'demo', 'homelab', 'creator', 'media']);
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
