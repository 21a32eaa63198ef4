import { expect, test } from 'vitest';
import { catalogOf } from '../../../../tests/support/catalogs.ts';
import { Catalog } from '../../../lib/catalog/catalog.ts';
import { changesBetween, survey } from './changes.ts';
import { messagesFor } from './messages.ts';

const PUBLIC = ['entry.published', 'entry.changed', 'entry.removed'];
const ALL = [...PUBLIC, 'draft.saved', 'draft.deleted'];
const NOW = Date.parse('2026-06-01');
const file = (title, keys = '', body = 'Text.') => `---\ntitle: ${title}\n${keys}\n---\n${body}\n`;
const OPEN = file('Open');
const DRAFT = file('Private', 'draft: true');

function told(files, edits, { events = PUBLIC, later = NOW } = {}) {
  const before = catalogOf(files);
  const after = edits instanceof Function ? edits(before) : catalogOf(edits, before);
  const last = survey(before, NOW, []);
  const changes = changesBetween(last, survey(after, later, last));
  return messagesFor({ events, origin: 'https://example.com' }, changes, after);
}

const brief = (messages) => messages.map(({ type, data }) => `${type} ${data.slug}`);

test.each([
  ['a new entry', {}, { 'a.md': OPEN }, ['entry.published a']],
  ['an edit', { 'a.md': OPEN }, { 'a.md': file('Open', '', 'More.') }, ['entry.changed a']],
  ['a deletion', { 'a.md': OPEN }, { 'a.md': null }, ['entry.removed a']],
  ['unlisting', { 'a.md': OPEN }, { 'a.md': file('Open', 'unlisted: true') }, ['entry.removed a']],
  [
    'broken front matter',
    { 'a.md': OPEN },
    { 'a.md': '---\ntitle: [\ndraft: {\n---\n' },
    ['entry.removed a'],
  ],
  [
    'a section that hides it',
    { 's/a.md': OPEN },
    { 's/_index.md': file('S', 'cascade: { draft: true }') },
    ['entry.removed s/a'],
  ],
  ['a rename', { 'a.md': OPEN }, { 'a.md': null, 'b.md': OPEN }, ['entry.changed b']],
  [
    'a rename with an edit',
    { 'a.md': OPEN },
    { 'a.md': null, 'b.md': file('Open', 'aliases: [/posts/a/]') },
    ['entry.changed b'],
  ],
  [
    'a move into a folder',
    { 'a.md': OPEN },
    { 'a.md': null, 'a/index.md': file('New') },
    ['entry.changed a'],
  ],
  [
    'one entry for another',
    { 'a.md': OPEN },
    { 'a.md': null, 'b.md': file('Other') },
    ['entry.removed a', 'entry.published b'],
  ],
  ['another file', { 'a.md': OPEN }, { 'data/site.json': '{"title":"New"}' }, []],
])('%s', (_, files, edits, expected) => {
  expect(brief(told(files, edits))).toEqual(expected);
});

test.each(['draft: true', 'unlisted: true', 'pubDate: 2030-01-01', 'expiryDate: 2020-01-01', 'password: x'])(
  'an entry with %s is told of only to those who asked',
  (keys) => {
    const files = { 'edited.md': file('One', keys), 'deleted.md': file('Two', keys) };
    const edits = {
      'edited.md': file('One', keys, 'More.'),
      'deleted.md': null,
      'new.md': file('Three', keys),
    };
    expect(told(files, edits)).toEqual([]);
    expect(brief(told(files, edits, { events: ALL })).sort()).toEqual([
      'draft.deleted deleted',
      'draft.saved edited',
      'draft.saved new',
    ]);
  },
);

test('a withdrawal tells nothing of what the entry has become, nor a publication of what it was', () => {
  const hidden = { 'secret-plan.md': file('Open', 'draft: true\ndescription: Private') };
  expect(told({ 'a.md': OPEN }, { 'a.md': null, ...hidden })).toMatchObject([{ type: 'entry.removed' }]);
  expect(told({ 'a.md': OPEN }, { 'a.md': DRAFT })[0].data).toEqual({
    collection: 'posts',
    slug: 'a',
    path: 'src/content/posts/a.md',
    url: 'https://example.com/posts/a/',
  });
  for (const messages of [
    told({ 'a.md': OPEN }, { 'a.md': null, ...hidden }),
    told(hidden, { 'secret-plan.md': null, 'a.md': OPEN }),
  ])
    expect(JSON.stringify(messages.map(({ data }) => data))).not.toMatch(/secret-plan|Private/);
});

test("a move names the former address, on the site's own host", () => {
  const files = { 'a.md': OPEN, 'data/site.json': '{"url":"https://example.org"}' };
  expect(told(files, { 'a.md': null, 'b.md': OPEN })[0].data).toMatchObject({
    url: 'https://example.org/posts/b/',
    previous: { url: 'https://example.org/posts/a/' },
  });
});

test('time alone publishes and removes', () => {
  const files = {
    'due.md': file('Due', 'pubDate: 2026-06-02'),
    'old.md': file('Old', 'expiryDate: 2026-06-02'),
  };
  expect(brief(told(files, {}, { events: ALL, later: Date.parse('2026-06-03') }))).toEqual([
    'entry.published due',
    'entry.removed old',
  ]);
});

test('an entry that an upgrade has yet to read again is not removed', () => {
  const unread = ({ records }) =>
    new Catalog(9, new Map([...records.keys()].map((path) => [path, { path, sha: '', faults: [] }])));
  expect(told({ 'a.md': OPEN, 'b.md': DRAFT }, unread, { events: ALL })).toEqual([]);
});

test('an import is one message, which counts no drafts', () => {
  const many = Array.from({ length: 60 }, (_, at) => [
    `${at}.md`,
    file(`Post ${at}`, `draft: ${at % 2 === 0}`),
  ]);
  expect(told({}, Object.fromEntries(many))).toEqual([
    { type: 'site.changed', data: { counts: { 'entry.published': 30 } } },
  ]);
});
