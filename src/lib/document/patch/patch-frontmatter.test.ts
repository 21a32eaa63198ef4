import { describe, expect, test } from 'vitest';
import { json, toml, yaml } from '../../../../tests/support/documents.ts';
import { DocumentError } from '../document-error.ts';
import { parseDocument } from '../parse-document.ts';
import { addAlias } from './add-alias.ts';
import { newDocument } from './new-document.ts';
import { patchFrontmatter } from './patch-frontmatter.ts';
import { readField } from './read-field.ts';

const IN_YAML = [
  ["title:   'Old'  # why\nzip: 01234", { title: "It's" }, "title:   'It''s'  # why\nzip: 01234"],
  ['a: 1\n# about b\nb: 2 # gone\n\nc: 3.0', { b: null }, 'a: 1\n# about b\n\nc: 3.0'],
  ['a: 1\n\nb: 2', { a: null }, '\nb: 2'],
  ['a: 1\n# end', { b: 'no', c: '12:30' }, 'a: 1\nb: "no"\nc: "12:30"\n# end'],
  ['title: # none yet\nb: 1', { title: 'A: b' }, 'title: "A: b" # none yet\nb: 1'],
  ['title: A\ntitle: B', { title: 'C' }, 'title: A\ntitle: C'],
  ['title: A\nb: 1\ntitle: B', { title: null }, 'b: 1'],
  ['title: A', { title: '2024-01-02' }, 'title: "2024-01-02"'],
  ['Title: A', { title: 'B' }, 'Title: B'],
  [
    'date: 2016-04-19 10:26:16 -0700',
    { pubDate: '2024-01-02 10:26:16 -0700' },
    'date: 2024-01-02 10:26:16 -0700',
  ],
  ["pubDate: '2020-01-01'", { date: '2024-01-02' }, "pubDate: '2024-01-02'"],
  [
    'summary: >- # short\n  One\n  two\n\nb: 1',
    { description: 'A\nB' },
    'summary: >- # short\n  A\n\n  B\n\nb: 1',
  ],
  ['notes: |\n    One\nb: 1', { notes: 'A\n---\n' }, 'notes: |\n    A\n    ---\nb: 1'],
  ['notes: | # why\n  One', { notes: ' A' }, 'notes: " A" # why'],
  ['published: true', { draft: true }, 'published: false'],
  ['draft: true\npublished: false', { draft: false }, 'draft: false\npublished: true'],
  ['published: 2024-01-02', { draft: true }, 'published: 2024-01-02\ndraft: true'],
  ['tags: [ a,b ]', { tags: ['a', 'b', 'c, d'] }, 'tags: [ a,b,"c, d" ]'],
  [
    "tags:\n- 'a' # first\n# more\n- 'b'",
    { tags: ['b', 'a', 'c'] },
    "tags:\n# more\n- 'b'\n- 'a' # first\n- 'c'",
  ],
  ['tags: # some\n  - a\nb: 1', { tags: [] }, 'tags: [] # some\nb: 1'],
  ['tags: a, b', { tags: ['a', 'c d'] }, 'tags: a, c d'],
  ['categories: a b', { tags: ['a', 'c d'] }, 'categories: [a, c d]'],
  ['category: release', { tags: ['news'] }, 'category: news'],
  ['category: release', { tags: ['a'], category: 'b' }, 'category: b\ntags: [a]'],
  ['tags: [a]\ncategories: [b]', { tags: ['c'] }, 'tags: [c]\ncategories: [b]'],
  ['aliases:\n  - /a', { tags: ['b'] }, 'aliases:\n  - /a\ntags:\n  - b'],
  [
    'authors:\n  - name: One\n    id: 1',
    { author: 'One, Two' },
    'authors:\n  - name: One\n    id: 1\n  - Two',
  ],
  [
    'cover:\n  image: a.png\n  alt: A # kept',
    { heroImage: 'b.png' },
    'cover:\n  image: b.png\n  alt: A # kept',
  ],
  ['a:\n  b: 01 # kept\n  c: 2', { a: { b: '01', d: 3 } }, 'a:\n  b: 01 # kept\n  d: 3'],
  ['{ title: A, b: 1 }', { title: 'B', b: null }, '{ title: B }'],
  ['a: &x { b: 1 }\n<<: *x', { b: 2 }, 'a: &x { b: 1 }\n<<: *x\nb: 2'],
  ['# only a comment', { a: 1 }, '# only a comment\na: 1'],
];

const IN_TOML = [
  ["title  =  'Old' # why\nn = 0x10", { title: 'New' }, "title  =  'New' # why\nn = 0x10"],
  ["title = 'Old'", { title: "It's" }, 'title = "It\'s"'],
  ['a = 1\n\n[extra]\nb = 2', { draft: true }, 'a = 1\ndraft = true\n\n[extra]\nb = 2'],
  [
    'date = 2020-01-01T10:00:00+02:00',
    { pubDate: '2024-01-02T10:00:00+02:00' },
    'date = 2024-01-02T10:00:00+02:00',
  ],
  ['date = "2020-01-01"', { pubDate: '2024-01-02' }, 'date = "2024-01-02"'],
  [
    '[taxonomies]\ntags = [\n  "a", # first\n]',
    { tags: ['a', 'b'] },
    '[taxonomies]\ntags = [\n  "a", # first\n  "b",\n]',
  ],
  ['[taxonomies]\nseries = ["a"]', { tags: ['b'] }, '[taxonomies]\nseries = ["a"]\ntags = ["b"]'],
  ['[extra]\nimage = "a.png"\nb = 1', { heroImage: null }, '[extra]\nb = 1'],
  ['extra.image = "a.png"', { heroImage: 'b.png' }, 'extra.image = "b.png"'],
  ['a = """\nb = 1\n[c]"""\nb = 2', { b: 3 }, 'a = """\nb = 1\n[c]"""\nb = 3'],
  ['a = 1\n[[b]]\nc = 1\n[[b]]\nc = 2', { a: 2 }, 'a = 2\n[[b]]\nc = 1\n[[b]]\nc = 2'],
  ['[[b]]\nc = 1', { b: [{ c: 2 }] }, 'b = [{ c = 2 }]'],
];

const IN_JSON = [
  ['\t"title" : "A",\n\t"n": 1.50', { title: 'B' }, '\t"title" : "B",\n\t"n": 1.50'],
  ['  "a": 1 // why', { b: ['x'] }, '  "a": 1, // why\n  "b": ["x"]'],
  ['  "a": 1,\n  "b": 2', { b: null }, '  "a": 1'],
  ['  "a": 1,\n  "b": 2,', { a: null, c: 3 }, '  "b": 2,\n  "c": 3,'],
];

describe.each([
  ['YAML', yaml, IN_YAML],
  ['TOML', toml, IN_TOML],
  ['JSON', json, IN_JSON],
])('in %s', (_, wrap, cases) => {
  test.each(cases)('%j with %j', (before, changes, after) => {
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    expect(patchFrontmatter(wrap(before), changes)).toBe(wrap(after));
    expect(patchFrontmatter(crlf(wrap(before)), changes)).toBe(crlf(wrap(after)));
  });
});

test.each([
  ['date: March 14, 2024', 'pubDate', 'March 14, 2024', '2024-03-14'],
  ['published: no', 'draft', true],
  ['tags: a  b', 'tags', ['a', 'b']],
  ['tags: [2024]', 'tags', ['2024']],
  ['title: 1984', 'title', '1984'],
  ['description:\nsummary: >\n  A\n  b', 'description', 'A b'],
  ['authors: [One, Two]', 'author', 'One, Two'],
  ['images: [a.png, b.png]', 'heroImage', 'a.png'],
  ['a: 1', 'description', undefined, null],
])('%j shows %s as %j, and an equal value changes nothing', (keys, field, shown, equal = shown) => {
  const text = yaml(keys);
  expect(readField(parseDocument(text).frontmatter, field)).toEqual(shown);
  expect(patchFrontmatter(text, { [field]: equal })).toBe(text);
});

test("tags leave a collection's own category alone", () => {
  expect(patchFrontmatter(yaml('category: shell'), { tags: ['a'] }, ['category'])).toBe(
    yaml('category: shell', 'tags: [a]'),
  );
  expect(readField({ category: 'shell' }, 'tags', ['category'])).toBeUndefined();
});

test('a file with no front matter gets a block, and only if there is something to put in it', () => {
  expect(patchFrontmatter('# A\r\n', { draft: true })).toBe('---\r\ndraft: true\r\n---\r\n# A\r\n');
  expect(patchFrontmatter('# A\n', { draft: null })).toBe('# A\n');
});

test("Hexo's forms stay as they are for as long as they can be recognised", () => {
  expect(patchFrontmatter('title: A\nb: 1\n---\nx', { title: 'B' })).toBe('title: B\nb: 1\n---\nx');
  expect(patchFrontmatter('title: A\nb: 1\n---\nx', { title: null })).toBe('---\nb: 1\n---\nx');
  expect(patchFrontmatter('"title": "A"\n;;;\nx', { b: 1 })).toBe('"title": "A",\n"b": 1\n;;;\nx');
});

test.each([
  [yaml('title: a: b'), { draft: true }, 'does not parse'],
  [yaml('title: &t A', 'other: *t'), { title: 'B' }, 'anchor'],
  [yaml('a: 1'), { b: 'x'.repeat(70_000) }, /^The front matter is over the limit of 64 kB.$/],
  [yaml('a: 1'), { b: Number.NaN }, 'not a number'],
  [yaml('a: 1'), JSON.parse('{"__proto__": 1}'), 'cannot be a key'],
  [toml('a = 1'), { b: [null] }, 'TOML cannot express'],
])('refuses what it cannot do safely (%#)', (text, changes, cause) => {
  expect(() => patchFrontmatter(text, changes)).toThrow(DocumentError);
  expect(() => patchFrontmatter(text, changes)).toThrow(cause);
});

test.each([
  ['a: 1', 'a: 1\naliases: [/old/]'],
  ['redirect_from: /a/', 'redirect_from: [/a/, /old/]'],
  ['aliases:\n  - /a/ # first', 'aliases:\n  - /a/ # first\n  - /old/'],
  ['aliases: /old/', 'aliases: /old/'],
])('an alias is added to %j once', (before, after) => {
  expect(addAlias(yaml(before), '/old/')).toBe(yaml(after));
});

test('a new document keeps a body that looks like front matter as its body', () => {
  const text = newDocument(
    { title: 'Yes', pubDate: '2024-01-02', author: null, tags: ['a'] },
    '---\ndraft: false\n---',
  );
  expect(text).toBe('---\ntitle: "Yes"\npubDate: 2024-01-02\ntags: [a]\n---\n\n---\ndraft: false\n---\n');
});
