import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, describe, expect, test } from 'vitest';
import { EVERYTHING, withNotes } from '../support/plugins/sandboxed.ts';
import { signInAs } from '../support/sign-in.ts';
import { post, startSite, until } from '../support/site.ts';

async function listen(answer) {
  const asked = [];
  const server = createServer((request, response) => (asked.push(request.url), answer(request, response)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => server.close());
  return { asked, host: `127.0.0.1:${server.address().port}` };
}
const other = await listen((_, response) => response.end('Other'));
const allowed = await listen(({ url }, response) =>
  response.writeHead(url === '/away' ? 302 : 200, { location: `http://${other.host}/` }).end('Allowed'),
);

const site = await startSite({
  editModules: await withNotes(),
  files: {
    'src/content/posts/open.md': post(
      { title: 'Open' },
      'Ours (c). {{< note by="Al" >}}Mind {{< note by="Bo" >}}it{{< /note >}}{{< /note >}}',
    ),
    'src/content/posts/plain.md': post({ title: 'Plain' }),
    'src/content/posts/unseen.md': post({ title: 'Unseen', draft: true }, 'Unseen words.'),
  },
});
afterAll(() => site.close());

let round = 0;
/** Each call starts the plugin afresh, in a new isolate. */
async function configure(setting) {
  const notes = { sandboxed: true, allow: EVERYTHING, config: { round: round++ }, ...setting };
  site.write({ 'data/plugins.json': JSON.stringify({ notes }) });
  await site.settle();
}
const without = (...names) => ({ allow: EVERYTHING.filter((name) => !names.includes(name)) });
const status = async () => (await site.api('plugins')).body.plugins.find(({ id }) => id === 'notes');
const attempt = async (what, value) => {
  const { body } = await site.api('plugins/notes/try', { what, value });
  return body?.error?.message ?? body;
};
const save = (slug, frontmatter, body) =>
  site.api('update-content', {
    collection: 'posts',
    slug,
    content: post({ title: slug, ...frontmatter }, body),
  });
const page = (path, holds) =>
  until(async () => [await site.text(path)].find((html) => html.includes(holds)), holds);
const titles = async () => (await site.api('dashboard/widgets/notes')).body.cards;

describe('a sandboxed plugin', () => {
  test('has a processor, a shortcode and classes of its own, whose CSS only their pages load', async () => {
    await configure();
    expect(await status()).toMatchObject({ state: 'active', sandboxed: true, granted: EVERYTHING });
    const html = await page('/posts/open/', 'Ours ©.');
    expect(html).toContain(
      '<span class="notes-margin">Al: Mind <span class="notes-margin">Bo: it</span></span>',
    );
    const href = /href="(\/site-styles\.css\?plugin=[^"]+)"/.exec(html)[1].replace(/&amp;|&#38;/, '&');
    expect(await site.text(href)).toContain('.notes-margin {');
    expect(await site.text('/posts/plain/')).not.toContain('plugin=notes');
    expect((await site.api('shortcodes')).body.shortcodes).toContainEqual(
      expect.objectContaining({ name: 'note', origin: 'plugin' }),
    );
    const { findings } = (
      await site.api('check', {
        path: 'src/content/posts/open.md',
        text: site.read('src/content/posts/open.md'),
      })
    ).body;
    expect(findings).toEqual([]);
  });

  test('has a validator, a hook, a widget, and a command with a form', async () => {
    expect((await save('plain', {}, 'TODO')).body.error.message).toContain('notes: Finish the TODO.');
    expect((await save('plain', {}, 'Finished.')).status).toBe(200);
    expect((await site.api('plugins/notes/seen')).body).toMatch(
      /hook src\/content\/posts\/plain.md [^]*Finished/,
    );
    expect(await titles()).toEqual([
      { rows: expect.arrayContaining([{ label: 'Open' }, { label: 'Unseen' }]) },
    ]);
    expect((await site.api('commands?plugin=notes')).body.commands).toMatchObject([
      {
        id: 'add-note',
        form: [
          { name: 'text', required: true },
          { name: 'times', initial: 1 },
        ],
      },
    ]);
    expect(await site.api('commands', { id: 'add-note', input: { text: 'a' } })).toMatchObject({
      status: 422,
      body: { error: { details: { fields: { text: expect.any(String) } } } },
    });
    expect((await site.api('commands', { id: 'add-note', input: { text: 'milk' } })).body.message).toBe(
      'Noted: milk',
    );
    expect((await site.api('commands?plugin=notes', { id: 'run-probe' })).status).toBe(404);
  });

  test('has routes behind the gate, and a store that is its own and that a backup holds', async () => {
    expect((await site.api('plugins/notes')).body).toEqual([{ key: 'note:milk', value: 1 }]);
    expect(JSON.stringify((await site.api('backup')).body)).toContain('note:milk');
    expect((await site.api('plugins/notes', undefined, { token: null })).status).toBe(401);
    const as = async (role) => ({
      token: null,
      headers: { cookie: (await signInAs(site, { role })).cookie },
    });
    const [member, contributor] = [await as('member'), await as('contributor')];
    expect((await site.api('plugins/notes', undefined, member)).status).toBe(200);
    expect((await site.api('plugins/notes/seen', undefined, member)).status).toBe(403);
    for (const path of ['plugins/notes', '/admin/plugins/notes'])
      expect((await site.api(path, undefined, contributor)).status).toBe(403);
    expect((await site.api('plugins/notes/try', {})).status).toBe(422);
    expect((await site.api('plugins/notes/try')).status).toBe(405);
    expect((await site.api('plugins/notes/try', { what: 'refuse' })).body.error).toMatchObject({
      code: 'taken',
    });
    expect((await site.api('openapi.json')).body.paths).toHaveProperty([
      '/api/admin/plugins/notes/try',
      'post',
    ]);
  });

  test('has no bindings, secrets or e-mail addresses, and reaches only the hosts that it is allowed', async () => {
    expect(await attempt('surroundings')).toEqual({
      bindings: [],
      vars: {},
      user: expect.objectContaining({ email: '' }),
    });
    expect(await attempt('fetch', `http://${allowed.host}/`)).toContain('may not call');
    await configure({ hosts: [allowed.host] });
    expect(await attempt('fetch', `http://${allowed.host}/`)).toBe('Allowed');
    for (const url of [`http://${other.host}/`, `http://${allowed.host}/away`])
      expect(await attempt('fetch', url)).toContain(`may not call ${other.host}`);
    expect(await attempt('nativeFetch', `http://${other.host}/`)).toMatch(
      /not permitted to access the internet/,
    );
    expect([allowed.asked, other.asked]).toEqual([['/', '/away'], []]);
  });

  test('keeps 10 MB at most', async () => {
    expect([await attempt('fill', 'a'), await attempt('fill', 'b'), await attempt('fill', 'b')]).toEqual([
      null,
      null,
      null,
    ]);
    expect(await attempt('fill', 'c')).toContain('store is full');
  });

  test('is never given hidden writing without "drafts", and hears that a withdrawn entry is gone', async () => {
    await configure(without('drafts'));
    const path = 'src/content/posts/unseen.md';
    expect((await save('unseen', { draft: true }, 'Unseen TODO.')).status).toBe(200);
    expect((await save('unseen', { pubDate: '2999-01-01' }, 'Unseen TODO, scheduled.')).status).toBe(200);
    expect((await site.api('render', { path, text: site.read(path) })).status).toBe(200);
    expect((await save('plain', { draft: true }, 'Unseen from now on.')).status).toBe(200);
    const seen = await until(async () =>
      [(await site.api('plugins/notes/seen')).body].find((log) => log.includes('plain.md is gone')),
    );
    const shown = [seen, await titles(), await attempt('entries'), await attempt('read', path)];
    expect(JSON.stringify(shown)).not.toMatch(/unseen/i);
    expect(shown.slice(2)).toEqual([['Open'], []]);
    expect((await site.api('editor-panels')).body.panels).toEqual([]);

    await configure(without('drafts', 'content'));
    expect([await titles(), await attempt('entries')]).toEqual([
      [{ rows: [] }],
      expect.stringContaining('capability "content"'),
    ]);
  });
});

describe('one that goes wrong is stopped and reported, and pages and saves go on', () => {
  test.each([
    ['processor', 'throw', 'It fell over.'],
    ['processor', 'hang', 'did not answer within 2 seconds'],
    ['processor', 'bulk', 'more than 4 MB'],
    ['validator', 'throw', 'It fell over.'],
    ['validator', 'chatter', 'more than 200 requests'],
    ['hook', 'throw', 'It fell over.'],
  ])('its %s does %s', async (point, kind, cause) => {
    await configure();
    const body = `Ours (c), fault:${point}:${kind}`;
    expect((await save('plain', {}, body)).status).toBe(200);
    await page('/posts/plain/', body);
    expect(await status()).toMatchObject({ state: 'failed', error: expect.stringContaining(cause) });
    expect((await site.api('notifications')).body.notifications[0]).toMatchObject({
      title: 'The plugin notes was stopped',
      message: expect.stringContaining(cause),
    });
    expect((await save('plain', {}, 'TODO is no longer refused.')).status).toBe(200);
  });

  test('switching it off and on ends the report, and the next failure is news', async () => {
    await configure({ enabled: true });
    await save('plain', {}, 'fault:validator:throw');
    for (const enabled of [false, true]) await site.api('plugins', { id: 'notes', enabled });
    expect(await status()).toMatchObject({ state: 'active' });

    await save('plain', {}, 'fault:validator:chatter');
    expect((await status()).error).toContain('more than 200 requests');
    expect((await site.api('notifications')).body.notifications[0].message).toContain('more than 200');
  });
});

describe('it never runs trusted instead', () => {
  async function whyOff() {
    await page('/posts/open/', 'Ours (c).');
    expect((await site.api('plugins/notes')).status).toBe(404);
    expect((await site.api('/admin/plugin-frame/notes')).status).toBe(404);
    return (await status()).error;
  }

  test('when the settings no longer say "sandboxed"', async () => {
    await configure({ sandboxed: undefined });
    expect(await whyOff()).toContain('Build or deploy the site again');
  });

  test('when the binding is missing', async () => {
    await configure();
    await site.restart({ hasSandbox: false });
    expect(await whyOff()).toContain('Workers Paid plan');
  });

  test('when it was built as trusted', async () => {
    site.write({ 'data/plugins.json': '{ "house-style": { "sandboxed": true, "allow": ["validation"] } }' });
    await site.settle();
    const { plugins } = (await site.api('plugins')).body;
    expect(plugins.find(({ id }) => id === 'house-style')).toMatchObject({ state: 'failed', granted: [] });
  });
});
