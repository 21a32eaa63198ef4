import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { post, startSite, until } from '../support/site.ts';

const KEY = ['ghp', 'wJ8xK2mQ9vL4nR7tY1uB5cD3eF6gH0iZaS2p'].join('_');
const FLAWED = `
[Gone](/posts/gone/) [Draft](./secret.md) [Fine](./noted.md#top) [Old](/was-here) [List](/blog/?tag=a) [Feed](/rss.xml)
[Elsewhere](https://example.com/gone) \`[Code](/posts/code/)\`

![](/images/here.png) ![Lost](/images/lost.png) <img src="/images/here.png" alt="Here">

${KEY}`;
const FILLER = Array.from({ length: 210 }, (_, at) => [
  `src/content/journal/${at}.md`,
  post({ title: `Day ${at}` }),
]);

const site = await startSite({
  files: {
    ...Object.fromEntries(FILLER),
    'public/images/here.png': 'not really an image',
    'src/content/posts/flawed.md': post({ title: 'Flawed' }, FLAWED),
    'src/content/posts/secret.md': post({ title: 'Secret', draft: true }),
    'src/content/posts/noted.md': post(
      { title: 'Noted', pubDate: '2024-01-02', aliases: ['/was-here'] },
      'Use TLS. <!-- probe:link-check broken=3 total=47 -->\n\n`<!-- flag:example -->`',
    ),
  },
});
afterAll(() => site.close());

const comments = async () =>
  (await site.api('probes')).body.items.map(({ slug, kind, name }) => `${slug} ${kind}:${name}`);
const findings = async () =>
  (await site.api('probes?show=findings')).body.items
    .map(({ name, message }) => `${name}: ${message}`)
    .sort();
const save = (slug, content) => site.api('update-content', { collection: 'posts', slug, content });

async function configure(name, settings) {
  site.write({ [`data/${name}.json`]: JSON.stringify(settings) });
  await site.settle();
}

describe('probes', () => {
  test('comments are extracted from the files, and never reach readers', async () => {
    expect((await site.api('probes')).body.items).toMatchObject([
      { title: 'Noted', name: 'link-check', attributes: { broken: '3', total: '47' } },
    ]);
    for (const path of ['/posts/noted/', '/blog/', '/rss.xml', '/api/search?q=TLS']) {
      const text = await site.text(path);
      expect(text).toContain('Use ');
      expect(text).not.toContain('link-check');
    }
  });

  test('they follow saves, pushes, renames and deletions, newest first', async () => {
    site.write({ 'src/content/posts/a.md': post({ title: 'A' }, '<!-- flag:pushed -->') });
    await site.settle();
    await save('noted', `${site.read('src/content/posts/noted.md')}\n<!-- flag:saved -->\n`);
    expect(await comments()).toEqual(['noted flag:saved', 'a flag:pushed', 'noted probe:link-check']);
    await site.api('rename-content', { collection: 'posts', slug: 'a', newSlug: 'b' });
    expect(await comments()).toEqual(['b flag:pushed', 'noted flag:saved', 'noted probe:link-check']);
    await site.api('delete-content', { collection: 'posts', slug: 'b' });
    expect(await comments()).toEqual(['noted flag:saved', 'noted probe:link-check']);
  });

  test("those of release 0.1.0 move into the plugin's store, with their times", async () => {
    const db = await site.db();
    const migrate = (name) =>
      db.batch(
        readFileSync(new URL(`../../migrations/${name}.sql`, import.meta.url), 'utf8')
          .replace(/^--.*/gm, '')
          .split(';')
          .flatMap((sql) => (sql.trim() ? db.prepare(sql) : [])),
      );
    await migrate('0008_probes');
    await db.exec(`DROP TABLE plugin_data; INSERT INTO probe_run VALUES (1, 2000, 7)
      INSERT INTO probes VALUES ('src/content/posts/noted.md', 'flag', 'old', '{"by":"us"}', 1000)`);
    await migrate('0020_plugin_data');
    expect((await site.api('probes')).body).toMatchObject({
      lastRun: { finishedAt: '1970-01-01T00:00:02.000Z', entries: 7 },
      items: [{ title: 'Noted', name: 'old', attributes: { by: 'us' }, foundAt: '1970-01-01T00:00:01.000Z' }],
    });
  });

  test('a reindex finds them again', async () => {
    await (await site.db()).exec('DELETE FROM plugin_data');
    await site.api('reindex', {});
    await site.settle();
    expect((await comments()).sort()).toEqual(['noted flag:saved', 'noted probe:link-check']);
  });

  test('a run goes in batches and finds what is wrong, and only that', async () => {
    const first = (await site.api('commands', { id: 'run-probe' })).body;
    expect(first.progress).toEqual({ done: 200, total: 213 });
    const last = (await site.api('commands', { id: 'run-probe', input: first.next })).body;
    expect(last).toMatchObject({ message: 'Probed 213 entries: 5 findings', progress: { done: 213 } });
    expect(last.next).toBeUndefined();
    expect(await findings()).toEqual([
      'broken-links: ./secret.md is not published yet.',
      'broken-links: Nothing is at /posts/gone/',
      'missing-alt: No alt text for /images/here.png',
      'missing-images: No image is at /images/lost.png',
      expect.stringMatching(/^secrets: GitHub \w+ on line 11$/),
    ]);
    expect(JSON.stringify((await site.api('notifications')).body)).toContain('5 findings');
  });

  test('a broken rules file stops a run, and says why', async () => {
    await configure('sanitize-rules', { patterns: ['('] });
    const { status, body } = await site.api('commands', { id: 'run-probe' });
    expect([status, body.error.code]).toEqual([422, 'bad_sanitize_rules']);
  });

  test('a fix clears its findings without another run, even then', async () => {
    await save('flawed', post({ title: 'Flawed' }, '[Gone](/posts/gone/)'));
    expect(await findings()).toEqual(['broken-links: Nothing is at /posts/gone/']);
  });

  test('with the flag off, the page, the API, the command, the panel and the widget are gone', async () => {
    await configure('flags', { enableProbeStudio: false });
    const refused = [
      ['/admin/probes'],
      ['probes'],
      ['commands', { id: 'run-probe' }],
      ['dashboard/widgets/probes'],
    ];
    for (const request of refused) expect((await site.api(...request)).status).toBe(403);
    expect((await site.api('commands')).body.commands).toEqual([]);
    expect((await site.api('dashboard/panels')).body.panels).toEqual([]);
    await configure('flags', {});
    expect((await site.api('commands')).body.commands).toMatchObject([{ phrase: '/run probe' }, {}]);
  });

  test('comments are ordered by their timestamp, and a failed one is marked', async () => {
    const results = `<!-- probe:old timestamp=2020-01-01 status=FAIL -->
<!-- probe:future timestamp="2999-01-01 12:00 +02:00" status=pass -->
<!-- probe:epoch timestamp=1700000000 -->`;
    site.write({ 'src/content/posts/timed.md': post({ title: 'Timed' }, results) });
    await site.settle();
    const { items, failed } = (await site.api('probes')).body;
    expect(items.filter(({ slug }) => slug === 'timed')).toMatchObject([
      { name: 'future', time: '2999-01-01T10:00:00.000Z', failed: false },
      { name: 'epoch', time: '2023-11-14T22:13:20.000Z' },
      { name: 'old', failed: true },
    ]);
    expect([items[0].name, items.at(-1).name, failed]).toEqual(['future', 'old', 1]);
  });

  test("a run goes on by itself, and on request asks for published entries' outside links", async () => {
    const asked = [];
    const server = createServer(({ url }, response) => {
      asked.push(url);
      const status = { '/gone': 404, '/moved': 301, '/shy': 403 }[url] ?? 200;
      response.writeHead(status, { location: '/gone' }).end();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    const host = `127.0.0.1:${server.address().port}`;
    const links = (...paths) => paths.map((path) => `[Link](http://${host}/${path})`).join(' ');
    const many = Array.from({ length: 30 }, (_, at) => `fine-${at}`);
    site.write({
      'data/sanitize-rules.json': null,
      'src/content/posts/outward.md': post({ title: 'Outward' }, links('gone', 'moved', 'shy', ...many)),
      'src/content/posts/secret.md': post({ title: 'Secret', draft: true }, links('draft')),
    });
    async function run(id) {
      expect((await site.api('commands', { id, background: true })).body).toMatchObject({ running: true });
      await until(async () => (await site.api('commands/runs')).body.runs.length === 0);
      return (await findings()).filter((finding) => finding.startsWith('outside'));
    }
    await site.settle();
    expect([await run('check-outside-links'), asked]).toEqual([[], []]);

    await configure('plugins', {
      probes: { allow: ['ui', 'workflow', 'command'], config: { localHosts: [host] } },
    });
    const dead = ['gone', 'moved'].map((path) => `outside-links: http://${host}/${path} answers 404.`);
    expect(await run('check-outside-links')).toEqual(dead);
    expect(new Set(asked)).toEqual(new Set(['gone', 'moved', 'shy', ...many].map((path) => `/${path}`)));
    asked.length = 0;
    expect([await run('run-probe'), asked]).toEqual([dead, []]);
    await until(async () => JSON.stringify((await site.api('notifications')).body).includes('3 findings'));
    await save('outward', post({ title: 'Outward' }, links('moved')));
    expect((await findings()).filter((finding) => finding.startsWith('outside'))).toEqual([dead[1]]);
  });
});

describe('data/plugins.json', () => {
  const config = {
    required: ['description'],
    abbreviations: { TLS: 'Transport Layer Security' },
    locked: ['src/content/journal/'],
  };
  const create = (slug, frontmatter) =>
    site.api('create-content', { collection: 'posts', slug, frontmatter: { title: slug, ...frontmatter } });
  const status = async (id) => (await site.api('plugins')).body.plugins.find((plugin) => plugin.id === id);

  test('a processor, a validator and store middleware take effect without a rebuild', async () => {
    expect(await site.text('/posts/noted/')).not.toContain('<abbr');
    await configure('plugins', {
      'house-style': { allow: ['transformation', 'validation', 'storage'], config },
    });
    await expect
      .poll(() => site.text('/posts/noted/'), { timeout: 60_000 })
      .toContain('<abbr title="Transport Layer Security">TLS</abbr>');

    expect(await create('bare')).toMatchObject({
      status: 422,
      body: { error: { message: expect.stringContaining('house-style: Fill in "description"') } },
    });
    expect((await create('bare', { draft: true })).status).toBe(201);
    const publish = { collection: 'posts', slug: 'bare', frontmatter: { draft: false } };
    expect((await site.api('update-frontmatter', publish)).status).toBe(422);

    const locked = await site.api('delete-content', { collection: 'journal', slug: '1' });
    expect(locked.body.error.message).toMatch(/is locked/);
    expect(site.read('src/content/journal/1.md')).toContain('Day 1');
  });

  test('a capability that the site does not allow has no effect', async () => {
    await configure('plugins', { 'house-style': { allow: ['transformation'], config } });
    expect(await status('house-style')).toMatchObject({
      state: 'active',
      granted: ['transformation'],
      withheld: ['validation', 'storage'],
    });
    expect((await create('allowed')).status).toBe(201);
  });

  test('a plugin with bad config is reported, and the site goes on', async () => {
    await configure('plugins', {
      'house-style': { allow: ['transformation', 'storage'], config: { locked: 1 } },
      homelab: false,
    });
    expect(await status('house-style')).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('locked'),
    });
    expect((await site.fetch('/posts/flawed/')).status).toBe(200);
    expect((await create('still')).status).toBe(201);
    expect((await site.api('dashboard/widgets/plex')).status).toBe(404);
    expect((await status('probes')).state).toBe('active');
  });
});

test('the shipped directory lists the built-in plugins as they are', async () => {
  const { plugins: listed } = (await site.api('plugin-directory')).body;
  await configure('plugins', Object.fromEntries(listed.map(({ id }) => [id, true])));
  const described = ({ id, version, description }, capabilities) => [
    id,
    version,
    description,
    capabilities.sort(),
  ];
  const { plugins } = (await site.api('plugins')).body;
  expect(listed.map((plugin) => described(plugin, plugin.capabilities))).toEqual(
    plugins.map((plugin) => described(plugin, [...plugin.granted, ...plugin.withheld])),
  );
});

test('a pin that the build does not match keeps a plugin off, with no build', async () => {
  await configure('plugins', { probes: { pin: { hash: `sha256:${'0'.repeat(64)}` } } });
  const probes = async () => (await site.api('plugins')).body.plugins.find(({ id }) => id === 'probes');
  const [, hash] = /kept off.*its files have (\S+)\./.exec((await probes()).error);
  expect(JSON.stringify((await site.api('commands')).body)).not.toContain('probe');
  await configure('plugins', { probes: { pin: { hash } } });
  expect((await probes()).state).toBe('active');
});
