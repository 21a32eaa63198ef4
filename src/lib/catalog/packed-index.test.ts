import { expect, test } from 'vitest';
import { describeFile } from './file-record.ts';
import { packIndex, unpackIndex } from './packed-index.ts';

const recordOf = (path, text) => {
  const { body: _, ...record } = describeFile({ path, sha: 'a'.repeat(40) }, Buffer.from(text));
  return record;
};

const entries = Object.entries({
  'plain.md': '---\ntitle: Plain\ndate: 2024-03-04\ntags: [a, b]\nmood: calm\n---\nSee [it](/posts/bare/).',
  'bare.md': '# Bare',
  'same-tags.md': '---\ntitle: Twin\ntags: [a, b]\ndraft: true\n---\n',
  'caf\u00e9 "1"\t.md': '---\ntitle: \'C:\\new \\u0041 "x" 日本 🌙\'\ndescription: Wait…\n---\n',
}).map(([name, text]) => recordOf(`src/content/posts/${name}`, text));
const sections = [recordOf('src/content/posts/_index.md', '---\ndraft: true\n---\n')];
const files = [recordOf('data/site.json', '{ "title": "Café\\n" }')];
const text = packIndex({ id: 'one', entries, sections, files });

test('every record comes back with the same keys in the same order, which is how sync compares them', () => {
  const { id, records } = unpackIndex(text);
  const given = JSON.stringify([...entries, ...sections, ...files]);
  expect(id).toBe('one');
  expect(JSON.stringify(records)).toBe(given);
  expect(JSON.stringify(records.map((record) => ({ ...record })))).toBe(given);
});

test('the text takes one byte a character, and entries share equal values', () => {
  expect(Buffer.byteLength(text)).toBe(text.length);
  const [plain, , twin] = unpackIndex(text).records;
  expect(twin.tags).toBe(plain.tags);
});
