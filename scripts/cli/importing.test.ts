import { expect, it } from 'vitest';
import { describeImport } from './importing.ts';

it('gives one reason once for many files of a folder, and names each', () => {
  const notes = [
    ...['a', 'b', 'c', 'd'].map((name) => ({ path: `tag/${name}.md`, reason: 'it has no text of its own' })),
    { path: 'tag/e.md', line: 3, reason: 'it is a template' },
  ];
  expect(
    describeImport({ name: 'a site', written: 1, unchanged: 0, merged: [], notes }, false).lines,
  ).toEqual([
    'Each of these 4 in tag/: it has no text of its own.\n  a.md, b.md, c.md, d.md',
    'tag/e.md:3: it is a template.',
    'Brought 1 file from a site.',
  ]);
});
