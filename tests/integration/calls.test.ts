import { afterAll, beforeAll, expect, test } from 'vitest';
import { withEntry } from '../../scripts/local/worker-modules.ts';
import { signInAs } from '../support/sign-in.ts';
import { post, startSite, until } from '../support/site.ts';

const NONE = { gitea: 0, d1: 0, kv: 0, desk: 0 };
const PUBLIC = [
  '/',
  '/blog/',
  '/posts/a/',
  '/journal/',
  '/journal/day/',
  '/rss.xml',
  '/sitemap.xml',
  '/graph.json',
];
const at = (slug) => ({ collection: 'posts', slug });

let site, cookie, now;

async function callsOf(path, body) {
  const { status, headers } = await site.api(path, body, {
    token: null,
    headers: { cookie, 'x-now': String(now) },
  });
  expect(status, path).toBeLessThan(300);
  return JSON.parse(headers.get('x-calls'));
}

beforeAll(async () => {
  site = await startSite({
    backend: 'gitea',
    files: {
      'data/site.json': '{ "url": "https://example.com" }',
      'src/content/posts/a.md': post({ title: 'A' }),
      'src/content/journal/day.md': post({ title: 'Day', date: '2024-01-01' }),
    },
    editModules: withEntry(new URL('../support/counting-entry.mjs', import.meta.url)),
  });
  ({ cookie } = await signInAs(site, { role: 'member' }));
  site.gitea.set({ dropWebhooks: true });
  await site.text('/robots.txt');
  // Ahead of the Durable Objects' clock, so that what they do never makes the catalog look fresher.
  now = Date.now() + 600_000;
  await callsOf('account');
});
afterAll(() => site?.close());

test('each route makes the calls on record, and a warm public page makes none', async () => {
  const lines = [`${'route'.padEnd(36)}gitea  d1  kv  desk`];
  const record = (name, { gitea, d1, kv, desk }) =>
    lines.push(
      name.padEnd(36) +
        String(gitea).padStart(5) +
        [d1, kv].map((n) => String(n).padStart(4)).join('') +
        String(desk).padStart(6),
    );
  for (const path of PUBLIC) {
    record(`${path} (first view)`, await callsOf(path));
    expect(await callsOf(path), path).toEqual(NONE);
    record(`${path} (warm)`, NONE);
  }
  for (const path of [
    '/api/search?q=text',
    '/admin',
    'content-index',
    'content?collection=posts&slug=a',
    'history?collection=posts&slug=a',
  ]) {
    record(path.split('?')[0], await callsOf(path));
  }
  const write = async (route, body) => record(route, await callsOf(route, body));
  const baseSha = (slug) => site.gitea.tree()[`src/content/posts/${slug}.md`];
  await write('create-content', { ...at('b'), frontmatter: { title: 'B' } });
  await write('update-content', { ...at('b'), content: post({ title: 'B' }), baseSha: baseSha('b') });
  await write('update-frontmatter', { ...at('b'), frontmatter: { tags: ['x'] } });
  await write('mark-reviewed', { ...at('b'), reviewed: true });
  await write('rename-content', { ...at('b'), newSlug: 'c' });
  await write('delete-content', { ...at('c'), baseSha: baseSha('c') });
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('../fixtures/calls.txt');
});

test('after a quiet second, a page waits for one query, and only public pages may be kept at the edge', async () => {
  await callsOf('/posts/a/');
  now += 1001;
  expect(await callsOf('/posts/a/')).toEqual({ ...NONE, d1: 1 });
  const { headers } = await site.fetch('/posts/a/');
  expect([headers.get('cloudflare-cdn-cache-control'), headers.get('cache-tag')]).toEqual([
    'max-age=60, stale-if-error=0',
    expect.stringMatching(/^content(?:,\w+)+$/),
  ]);
  expect((await site.fetch('/posts/a/', { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(
    304,
  );
  for (const path of ['/login', '/healthz', '/api/search?q=a'])
    expect((await site.fetch(path)).headers.get('cache-control')).toBe('private, no-store');
});

test("editing a body purges its page's tags, and not the listing's", async () => {
  const tagsOf = async (path) => (await site.fetch(path)).headers.get('cache-tag').split(',');
  const [own, listing] = [await tagsOf('/posts/a/'), await tagsOf('/blog/')];
  const edit = (more) =>
    site.api('update-content', {
      ...at('a'),
      content: post({ title: 'A', description: 'Some text.' }, `Edit ${more}.`),
    });
  // An edit shares the purges that an earlier test may still have waiting.
  const purged = await until(async () => {
    const before = await site.text('/__purges');
    await edit(before.length);
    await until(async () => (await site.text('/__purges')) !== before);
    const last = JSON.parse(await site.text('/__purges')).at(-1);
    return last?.every((tag) => !listing.includes(tag)) && last;
  });
  expect(own.some((tag) => purged.includes(tag))).toBe(true);
});

test('unpublishing an entry has the entrypoint purge the edge', async () => {
  const pages = await Promise.all(['/posts/a/', '/blog/', '/rss.xml'].map((path) => site.fetch(path)));
  const before = JSON.parse(await site.text('/__purges')).length;
  await site.api('update-frontmatter', { ...at('a'), frontmatter: { draft: true } });
  await until(async () => {
    const purged = JSON.parse(await site.text('/__purges')).slice(before);
    const tags = new Set(purged.flatMap((some) => some ?? 'content'));
    return pages.every(({ headers }) => !tags.isDisjointFrom(new Set(headers.get('cache-tag').split(','))));
  });
  expect(site.logs.filter((line) => line.includes('purge'))).toEqual([]);
});
