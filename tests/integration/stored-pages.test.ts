import { afterAll, expect, onTestFinished, test } from 'vitest';
import { png } from '../support/images.ts';
import { startingModules, withIsolates } from '../support/isolates.ts';
import { post, startSite, until } from '../support/site.ts';

const path = (slug) => `src/content/posts/${slug}.md`;
const text = (slug, body = '', keys = {}) =>
  post(
    { title: `Post ${slug}`, date: `2024-01-${10 + Number(slug)}`, description: `About ${slug}`, ...keys },
    `Text. ${body}`,
  );
const SLUGS = Array.from({ length: 14 }, (_, at) => String(at));
const PAGES = [
  '/',
  '/blog/',
  '/rss.xml',
  '/sitemap.xml',
  '/graph.json',
  ...SLUGS.map((slug) => `/posts/${slug}/`),
];

// These isolates have neither Astro nor the index, so with no annex they answer with a stored page or fail.
const unused = Array.from({ length: 20 }, (_, at) => `new-${at}`);
const site = await startSite({
  files: {
    ...Object.fromEntries(SLUGS.map((slug) => [path(slug), text(slug)])),
    [path(0)]: text(0, '![A map](/images/map.png) [[Second thoughts]]'),
    'data/site.json': '{ "url": "https://example.com" }',
  },
  editModules: withIsolates([...unused], startingModules),
});
const db = await site.db();
afterAll(() => site.close());

/** What a new isolate finds in storage for each address. */
async function stored(pages = PAGES) {
  const headers = { 'x-isolate': unused.pop(), 'x-no-annex': '' };
  const answers = await Promise.all(pages.map((page) => site.fetch(page, { headers })));
  const texts = await Promise.all(answers.map((answer) => answer.text()));
  return Object.fromEntries(pages.flatMap((page, at) => (answers[at].ok ? [[page, texts[at]]] : [])));
}

/** Reads pages, and waits until they have been stored, which comes after the answer. */
async function view(pages) {
  const revision = await db.prepare('SELECT max(revision) AS last FROM files').first('last');
  const row = db.prepare("SELECT 1 FROM pages WHERE head ->> 'url' = ? AND head ->> 'revision' >= ?");
  for (const page of pages) {
    const answer = await site.fetch(page);
    await answer.text();
    if (answer.ok) await until(() => row.bind(site.url + page, revision).first());
  }
}

let asked = 0;

/** Makes a change, checks each page that outlasts it against one that is rendered afresh, and returns the others. */
async function outdatedBy(files) {
  site.write(files);
  await site.settle();
  const kept = await stored();
  for (const page of Object.keys(kept))
    expect(kept[page], page).toBe(await site.text(`${page}?unstored=${asked++}`));
  const outdated = PAGES.filter((page) => !(page in kept));
  await view(outdated);
  return outdated;
}

const posts = (...slugs) => slugs.map((slug) => `/posts/${slug}/`);

test('a new isolate answers with a page that another has made, whatever tracking a link has', async () => {
  expect(await stored()).toEqual({});
  await view(PAGES);
  const shared = '/posts/3/?utm_source=mail&fbclid=abc';
  const found = await stored([...PAGES, shared]);
  expect(Object.keys(found)).toEqual([...PAGES, shared]);
  expect(found[shared]).toBe(await site.text('/posts/3/'));
});

test('an edited body outdates its own page and the feed', async () => {
  expect(await outdatedBy({ [path(6)]: text(6, 'Edited.') })).toEqual(['/rss.xml', ...posts(6)]);
  expect(await site.text('/posts/6/')).toContain('Edited.');
});

test('a new title outdates the pages that show it, and one whose link finds it', async () => {
  const outdated = await outdatedBy({ [path(10)]: text(10, '', { title: 'Second thoughts' }) });
  expect(outdated).toEqual(['/', '/blog/', '/rss.xml', '/graph.json', ...posts(0, 8, 9, 10, 11, 12, 13)]);
  expect(await site.text('/posts/0/')).toContain('href="/posts/10/"');
});

test('an upload outdates only the pages that were missing it', async () => {
  expect(await outdatedBy({ 'public/images/map.png': png(1) })).toEqual(['/rss.xml', ...posts(0)]);
});

test('what is not stored, a new isolate has the annex answer', async () => {
  const headers = { 'x-isolate': unused.pop() };
  const ask = (path, more) => site.fetch(path, { headers: { ...headers, ...more } });
  expect(await (await ask('/archive/2024/')).text()).toContain('Post 3');
  expect(await (await ask('/search?q=edited')).text()).toContain('Post 6');
  const image = await ask('/images/map.png');
  expect(Buffer.from(await image.arrayBuffer())).toEqual(Buffer.from(png(1)));
  const others = [
    ask('/images/map.png', { 'if-none-match': image.headers.get('etag') }),
    ask('/posts/3'),
    ask('/nope'),
  ];
  expect((await Promise.all(others)).map(({ status }) => status)).toEqual([304, 301, 404]);
});

test('a draft is made, saved and deleted without outdating any post or listing', async () => {
  const draft = (body) => ({ [path('idea')]: body && post({ title: body, draft: true }, body) });
  expect(await outdatedBy(draft('One'))).toEqual(['/rss.xml']);
  expect(await outdatedBy(draft('Two'))).toEqual([]);
  expect(await outdatedBy(draft(null))).toEqual(['/rss.xml']);
});

test('a reindex outdates the pages only if it mends something', async () => {
  await site.api('reindex', {});
  expect(await outdatedBy({})).toEqual([]);
  await db.exec("UPDATE blobs SET data = replace(data, 'Edited.', 'Damaged.')");
  await site.api('reindex', {});
  expect(await outdatedBy({})).toEqual(PAGES);
});

test('a change of settings outdates every page, and a withdrawal those that show the entry', async () => {
  expect(await outdatedBy({ 'data/site.json': '{ "title": "Mine" }' })).toEqual(PAGES);
  const outdated = await outdatedBy({ [path(6)]: text(6, '', { draft: true }) });
  expect(outdated).toEqual([...PAGES.slice(0, 5), ...posts(4, 5, 6, 7, 8)]);
  expect(Object.values(await stored()).join()).not.toContain('Post 6');
});

test("without the site's address, a page is kept for its own host alone, and not at the edge", async () => {
  const { headers } = await site.fetch('/posts/1/');
  expect(headers.get('cloudflare-cdn-cache-control')).toBe('no-store');
  const other = await site.local.runtime.dispatchFetch('http://other.example/posts/1/');
  expect(await other.text()).toContain('rel="canonical" href="http://other.example/posts/1/"');
  expect((await stored(posts(1)))['/posts/1/']).toContain(`rel="canonical" href="${site.url}/posts/1/"`);
});

test('a page ends when the next entry is due', async () => {
  const due = Date.now() + 86_400_000;
  await outdatedBy({ [path('soon')]: post({ title: 'Soon', date: new Date(due).toISOString() }) });
  const row = db.prepare("SELECT head ->> 'until' AS until FROM pages WHERE head ->> 'url' = ?");
  expect(await row.bind(`${site.url}/`).first('until')).toBe(due);
  await db.exec("UPDATE pages SET head = json_set(head, '$.until', 1) WHERE head ->> 'route' = '/'");
  expect(Object.keys(await stored(['/', '/blog/']))).toEqual(['/blog/']);
});

test("no page is stored for a made-up query, or once the day's share of writes is used", async () => {
  const today = Math.floor(Date.now() / 86_400_000);
  await site.text('/blog/?page=1&anything=1');
  await db.exec(`INSERT OR REPLACE INTO page_writes VALUES (${today}, 30000), (${today + 1}, 30000)`);
  expect((await site.fetch('/archive/')).status).toBe(200);
  await db.exec('DELETE FROM page_writes');
  await view(['/blog/?page=1']);
  expect(Object.keys(await stored(['/blog/?page=1&anything=1', '/archive/', '/blog/?page=1']))).toEqual([
    '/blog/?page=1',
  ]);
});

test('a damaged page is made again, and another build serves none of this one', async () => {
  await db.exec("UPDATE pages SET body = 'AAAA' WHERE head ->> 'route' = '/rss.xml'");
  expect(Object.keys(await stored(['/rss.xml', '/blog/']))).toEqual(['/blog/']);
  await site.restart({ editModules: withIsolates(unused, startingModules) });
  expect(await stored(['/blog/'])).toEqual({});
  expect(await site.text('/rss.xml')).toContain('Post 1');
});

test('an image that KV holds is served without the annex, until its entry is hidden', async () => {
  const entry = (keys) => ({ 'src/content/posts/trip/index.md': post({ title: 'Trip', ...keys }) });
  const files = { ...entry(), 'src/content/posts/trip/map.png': png(1) };
  const withImages = (modules) => [
    ...startingModules(modules),
    ...startingModules(modules, /stored-image\.mjs$/),
  ];
  const editModules = withIsolates(['first', 'second'], (modules) => [...new Set(withImages(modules))]);
  const remote = await startSite({ backend: 'gitea', files, editModules });
  onTestFinished(() => remote.close());
  const paths = ['/posts/trip/map.png', '/_image/card/posts/trip.png?v=1'];
  const alone = (path, isolate, more) =>
    remote.fetch(path, { headers: { 'x-isolate': isolate, 'x-no-annex': '', ...more } });
  const rows = (await remote.db()).prepare('SELECT count(*) AS count FROM pages');
  const kv = await remote.kv();

  const first = await Promise.all(paths.map(async (path) => (await remote.fetch(path)).arrayBuffer()));
  await until(async () => (await rows.first('count')) === 2 && (await kv.list()).keys.length === 2);
  for (const [at, path] of paths.entries()) {
    const answer = await alone(path, 'first');
    expect(answer.headers.get('content-type')).toBe('image/png');
    expect(Buffer.from(await answer.arrayBuffer())).toEqual(Buffer.from(first[at]));
    expect((await alone(path, 'first', { 'if-none-match': answer.headers.get('etag') })).status).toBe(304);
  }
  expect((await remote.fetch(paths[0], { headers: { range: 'bytes=0-3' } })).status).toBe(206);

  remote.gitea.push(entry({ draft: true }));
  await remote.settle();
  for (const path of paths) {
    expect((await alone(path, 'second')).ok).toBe(false);
    expect((await remote.fetch(path)).status).toBe(404);
  }
});
