import { afterAll, beforeAll, expect, test } from 'vitest';
import { post, startSite } from '../support/site.ts';

const posts = {
  'in-body': post(
    { title: 'Weather' },
    `${'Filler words here. '.repeat(40)}The telescope saw a **comet** last night. ${'More text. '.repeat(40)}`,
  ),
  'in-title': post({ title: 'A comet returns' }),
  'in-tags': post({ title: 'Notes', tags: ['comet'] }),
  draft: post({ title: 'Secret comet', draft: true }),
  future: post({ title: 'Future comet', date: '2999-01-01' }),
  japanese: post({ title: '観測記録' }, '今夜はオープンテレメトリーで彗星を観測しました。'),
  chinese: post({ title: '可观测性' }, '我们使用分布式追踪系统。'),
  'whole-title': post({ title: 'Announcing Kepler 1.75.0' }, 'A long announcement. '.repeat(300)),
  'half-title': post({ title: '1.75.0 testing' }, 'Kepler 1.75.'),
  accents: post({ title: 'Crème brûlée' }, 'Node.js v20.1 and C++. <!-- hiddenword --> <b>bold</b>'),
};

let site;
const find = async (q) =>
  (await site.api(`/api/search?${new URLSearchParams({ q })}`, undefined, { token: null })).body.results;
const slugs = async (q) => (await find(q)).map(({ slug }) => slug);

beforeAll(async () => {
  site = await startSite({
    settle: false,
    files: Object.fromEntries(
      Object.entries(posts).map(([slug, text]) => [`src/content/posts/${slug}.md`, text]),
    ),
  });
});
afterAll(() => site?.close());

test('a title outranks a tag and a tag the body, and nothing unpublished is found', async () => {
  expect(await slugs('comet')).toEqual(['in-title', 'in-tags', 'in-body']);
  expect(await slugs('secret')).toEqual([]);
});

test('a snippet is the plain text around the match', async () => {
  const [hit] = await find('telescope');
  expect(hit).toMatchObject({ collection: 'posts', url: '/posts/in-body/', title: 'Weather' });
  expect(hit.snippet).toMatch(/^….*The telescope saw a comet last night\..*…$/);
});

test.each([
  ['tele', ['in-body']],
  ['COMET night', ['in-body']],
  ['"night comet"', []],
  ['kepler 1.75', ['whole-title', 'half-title']],
  ['creme', ['accents']],
  ['node.js v20', ['accents']],
  ['C++', ['accents']],
  ['hiddenword', []],
  ['彗星', ['japanese']],
  ['テレメトリー', ['japanese']],
  ['ﾃﾚﾒﾄﾘｰ', ['japanese']],
  ['追踪', ['chinese']],
  ['踪追', []],
])('%s finds %j', async (query, expected) => {
  expect(await slugs(query)).toEqual(expected);
});

test('any text is a query, and none is an operator', async () => {
  const operators = [
    '',
    '"',
    '*',
    'a OR',
    'NEAR(',
    'title:comet',
    "'; DROP TABLE search; --",
    '^',
    '-',
    '\0',
    'a'.repeat(5000),
  ];
  const symbols = [...'!#$%&()+,./:;<=>?@[\\]_`{|}~\u200b\u0301🙂'].map((symbol) => `${symbol} a${symbol}b`);
  for (const query of [...operators, ...symbols]) {
    expect(await find(query), query).toBeInstanceOf(Array);
  }
  expect(await slugs('comet NOT returns')).toEqual([]);
});
