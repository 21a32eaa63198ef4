import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { tokenFor } from '../support/sign-in.ts';
import { ADMIN_TOKEN, post, startSite } from '../support/site.ts';

const site = await startSite({
  files: {
    'src/content/posts/gears.md': post(
      { title: 'Gears', draft: true },
      'Brass wheels.\n\nA middle.\n\nThe end.',
    ),
  },
});
afterAll(() => site.close());

async function connect(token = ADMIN_TOKEN, options) {
  const client = new Client({ name: 'test', version: '1.0.0' }, options);
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  await client.connect(
    new StreamableHTTPClientTransport(new URL('/api/admin/mcp', site.url), { requestInit }),
  );
  onTestFinished(() => client.close());
  return {
    client,
    call: async (name, input) => (await client.callTool({ name, arguments: input })).structuredContent,
  };
}

const KEY = ['ghp', 'wJ8xK2mQ9vL4nR7tY1uB5cD3eF6gH0iZaS2p'].join('_');
const gears = { collection: 'posts', slug: 'gears' };

test.each(['legacy', 'auto'])('a client that negotiates in %s mode searches and lists', async (mode) => {
  const { client, call } = await connect(ADMIN_TOKEN, { versionNegotiation: { mode } });
  const { tools } = await client.listTools();
  expect(tools.filter(({ annotations }) => annotations.readOnlyHint).map(({ name }) => name)).toEqual([
    'search_entries',
    'list_entries',
    'list_collections',
    'read_entry',
  ]);
  expect((await call('search_entries', { query: 'brass' })).results).toMatchObject([
    { ...gears, draft: true },
  ]);
  expect(await call('list_entries', { status: 'draft' })).toMatchObject({ total: 1, entries: [gears] });
});

test('neither an unknown token nor a demo can connect', async () => {
  await expect(connect(await tokenFor(site, { role: 'demo' }))).rejects.toThrow(/demo account/);
  await expect(connect('not-a-token')).rejects.toThrow(/401|unauth/i);
});

test('a new entry is a draft until it is published', async () => {
  const { call } = await connect();
  const entry = { collection: 'posts', slug: 'new' };
  const { url, summary } = await call('create_entry', {
    ...entry,
    frontmatter: { title: 'New' },
    content: 'By an agent.',
  });
  expect((await site.fetch(url)).status).toBe(404);
  expect(summary).toContain('is not public');
  const { sha: baseSha } = await call('read_entry', entry);
  const bodyOnly = await call('update_entry', { ...entry, baseSha, content: 'Only the body.' });
  expect(bodyOnly.error.message).toContain('The front matter is missing');
  const published = await call('update_frontmatter', { ...entry, frontmatter: { draft: false, note: KEY } });
  expect(published).toMatchObject({
    public: true,
    summary: expect.stringMatching(/is public.*Warning.*secret/),
  });
  await expect.poll(() => site.text(url), { timeout: 60_000 }).toContain('By an agent.');
});

test("an update merges with a person's edit, and never overwrites it", async () => {
  const { client, call } = await connect();
  const { content, sha: baseSha } = await call('read_entry', gears);
  await site.api('update-content', { ...gears, content: content.replace('The end.', 'Their end.') });
  expect(
    await call('update_entry', { ...gears, baseSha, content: content.replace('Brass', 'Steel') }),
  ).toMatchObject({ merged: true });
  expect(
    (await call('update_entry', { ...gears, baseSha, content: content.replace('The end.', 'My end.') })).error
      .code,
  ).toMatch(/conflict/);
  expect(
    (await client.callTool({ name: 'update_entry', arguments: { ...gears, content: 'Blind.' } })).isError,
  ).toBe(true);
  expect(site.read('src/content/posts/gears.md')).toContain('Steel wheels.\n\nA middle.\n\nTheir end.');
});

test('a failure comes back as a tool error that names its cause', async () => {
  const { client } = await connect();
  const result = await client.callTool({
    name: 'create_entry',
    arguments: { ...gears, frontmatter: { title: 'Again' } },
  });
  expect(result).toMatchObject({ isError: true, content: [{ text: expect.stringContaining('is taken') }] });
});

test('every tool lists its schema, and refuses other input in the shape of the API', async () => {
  const { client, call } = await connect();
  const { tools } = await client.listTools();
  const strict = tools.filter(({ inputSchema }) => inputSchema.required?.length);
  expect(strict.length).toBeGreaterThan(6);
  for (const { name, inputSchema } of strict) {
    const { isError, structuredContent } = await client.callTool({ name, arguments: {} });
    expect([isError, structuredContent.error.code], name).toEqual([true, 'validation']);
    expect(Object.keys(structuredContent.error.details.fields)).toEqual(inputSchema.required);
  }
  expect((await call('list_entries', { limit: 'ten' })).error.details.fields).toHaveProperty('limit');
});

test.each([
  ['posts', 'undated', {}, expect.stringMatching(/^\d{4}-\d\d-\d\d$/)],
  ['posts', 'dated', { pubDate: '2020-01-02' }, '2020-01-02'],
  ['posts', 'dated-otherwise', { date: '2020-01-02' }, undefined],
  ['posts', '2020-01-02-named', {}, undefined],
  ['pages', 'a-page', {}, undefined],
])('the new entry %s/%s is dated only if it needs it', async (collection, slug, keys, pubDate) => {
  const { call } = await connect();
  await call('create_entry', { collection, slug, frontmatter: { title: 'T', ...keys } });
  expect((await call('read_entry', { collection, slug })).frontmatter.pubDate).toEqual(pubDate);
});

test('a second block of front matter is refused, but not a rule or an example', async () => {
  const { call } = await connect();
  const entry = { collection: 'posts', slug: 'twice' };
  const create = (content) => call('create_entry', { ...entry, frontmatter: { title: 'T' }, content });
  const blocks = [post({ title: 'T' }), '\r\n+++\r\ntags = []\r\n+++\r\nA', '---\ntitle: a: [\n---\nA'];
  for (const block of blocks) expect((await create(block)).error.code, block).toBe('second_frontmatter');
  const { sha: baseSha } = await create(`---\nNote: an aside\n\n---\n\n~~~\n${blocks[0]}~~~`);
  for (const block of blocks) {
    const content = post({ title: 'T', draft: true }, block);
    expect((await call('update_entry', { ...entry, baseSha, content })).error.code).toBe(
      'second_frontmatter',
    );
  }
  expect((await call('read_entry', entry)).sha).toBe(baseSha);
});

test('a review is recorded in the name of the member whose token it is', async () => {
  const { call } = await connect(await tokenFor(site, { role: 'member' }));
  await call('review_entry', { ...gears, reviewed: false, needsWork: true, reviewNotes: 'Add a picture.' });
  expect((await call('read_entry', gears)).frontmatter).toMatchObject({
    reviewedBy: 'Test Editor',
    reviewedById: expect.stringMatching(/\w/),
    needsWork: true,
    reviewNotes: 'Add a picture.',
  });
});

test('the pipeline turns a transcript into a draft, without its secrets', async () => {
  const { call } = await connect();
  const transcript = `User: Why does my gear train slip? My token is ${KEY}\n\nAssistant: The teeth are worn, so replace the pinion.`;
  const { collection, slug } = await call('run_pipeline', { transcript, target: 'journal' });
  const { content, frontmatter } = await call('read_entry', { collection, slug });
  expect([collection, frontmatter.draft]).toEqual(['journal', true]);
  expect(content).toContain('pinion');
  expect(content).not.toContain(KEY);
});
