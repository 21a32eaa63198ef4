import { expect, test } from 'vitest';
import { catalogOf } from '../../../tests/support/catalogs.ts';
import { Catalog } from './catalog.ts';

const entry = (keys, body = 'Text.') => `---\ntitle: A title\n${keys}\n---\n${body}`;

const TEXTS = [
  entry('date: 2020-01-01'),
  entry('date: 2020-01-01', 'Other text.'),
  entry('date: 2021-01-01'),
  entry('date: 2020-01-01\ndraft: true'),
  entry('permalink: /wanted/'),
  entry('permalink: /posts/b/'),
  entry('headless: true'),
  'No front matter.',
  '---\ntitle: [\n',
];
const SECTIONS = [
  '---\ndraft: true\n---\n',
  '---\ntitle: Open\n---\n',
  '---\ncascade:\n  draft: true\n  _target:\n    path: /d/**\n---\n',
];
const VERSIONS = {
  ...Object.fromEntries(
    ['a.md', 'a.mdx', 'a/index.md', 'a/index.fr.md', 'a/p.md', 'a/p/q.md', 'b.md', 'c/x.md', 'd/y.md'].map(
      (name) => [name, TEXTS],
    ),
  ),
  '_index.md': SECTIONS,
  'c/_index.fr.md': SECTIONS,
  'd/a.png': ['one', 'two'],
  'data/collections.json': [
    '{ "posts": { "permalink": "/:year/:title/" } }',
    '{ "posts": { "permalink": "/:slug/" } }',
  ],
  'data/defaults.json': ['{ "posts/a": { "author": "Ada" } }'],
  'data/site.json': ['{ "timeZone": "Asia/Tokyo" }', '{ "languages": { "fr": {} } }'],
};

const PLACES = ['/wanted/', '/a/', '/b/', '/posts/a/', '/posts/b/', '/2020/a-title/', '/2021/a-title/'];
const factsOf = (catalog) =>
  JSON.stringify([catalog.entries, catalog.problems, PLACES.map((place) => catalog.entryAt(place)?.path)]);

test('a catalog that follows changes is the one that the same files give from nothing', () => {
  let seed = 1;
  const pick = (items) => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];
  const names = Object.keys(VERSIONS);
  let catalog = catalogOf({});
  for (let step = 0; step < 1000; step++) {
    const changed = Array.from({ length: pick([1, 1, 1, 3]) }, () => pick(names));
    catalog = catalogOf(
      Object.fromEntries(changed.map((name) => [name, pick([null, ...VERSIONS[name]])])),
      catalog,
    );
    if (step % 7 === 0)
      catalog = new Catalog(0, catalog.records, catalog, new Set([`src/content/posts/${pick(names)}`]));
    expect(factsOf(catalog), `step ${step}`).toBe(
      factsOf(new Catalog(0, catalog.records, undefined, catalog.withheld)),
    );
  }
});

test('a save makes only its own entry and those in its folder again, even with defaults and a cascade', () => {
  const before = catalogOf({
    'data/defaults.json': '{ "posts": { "author": "Ada" } }',
    '_index.md': SECTIONS[2],
    'a.md': TEXTS[0],
    'a/part.md': 'A part.',
    'b.md': TEXTS[0],
    'b/part.md': 'A part.',
  });
  const after = catalogOf({ 'a.md': TEXTS[1] }, before);
  const made = after.entries.filter((one) => !before.entries.includes(one));
  expect(made.map(({ slug }) => slug)).toEqual(['a', 'a/part']);
});
