import { expect, test } from 'vitest';
import { toBytes } from '../../../../../tests/support/bytes.ts';
import { lossNotices } from './loss-notices.ts';
import { effectOn, isIntact, lossesOf } from './losses.ts';

const [A, B, C] = ['a', 'b', 'c'].map((slug) => `src/content/posts/${slug}.md`);
const NOW = Date.parse('2026-06-01');
const file = (keys) => (keys === undefined ? undefined : toBytes(`---\ntitle: T\n${keys}\n---\n`));
const save = (fields) => ({
  user_id: 'u1',
  path: A,
  was: A,
  sha: 'new',
  replaced: 'old',
  effect: null,
  ...fields,
});
const lossIn = (tree, ...saves) =>
  lossesOf(saves.map(save), new Map(Object.entries(tree)), new Map([[A, {}]]));

test.each([
  ['', 'draft: true', 'hid'],
  ['', 'private: true', 'hid'],
  ['', 'unlisted: true', 'hid'],
  ['', 'date: 2027-01-01', 'hid'],
  ['', 'expiryDate: 2027-01-01', 'hid'],
  ['', undefined, 'hid'],
  ['date: 2027-01-01', 'date: 2028-01-01', 'hid'],
  ['date: 2027-01-01', 'date: 2027-01-01\ndraft: true', 'hid'],
  ['draft: true', '', 'showed'],
  ['draft: true', 'date: 2027-01-01', null],
  ['draft: true', 'draft: true\ntags: [x]', null],
  ['draft: true', undefined, null],
  [undefined, 'draft: true', null],
  ['date: 2020-01-01', 'date: 2021-01-01', null],
])('a save from %j to %j: %s', (before, after, effect) => {
  const edit = {
    type: after === undefined ? 'delete' : 'write',
    path: A,
    before: file(before),
    data: file(after),
  };
  expect(effectOn(edit, 'UTC', NOW)).toBe(effect);
});

test('the last save that changed who sees the entry counts', () => {
  expect(lossIn({ [A]: 'old' }, { effect: 'hid' }, {})).toMatchObject([{ hid: true }]);
  expect(lossIn({ [A]: 'old' }, { effect: 'hid' }, { effect: 'showed' })).toMatchObject([{ hid: false }]);
});

test('an entry is found under the name that the force push left it with', () => {
  const renamed = [{ path: B }, { path: B, was: B, replaced: 'new', sha: 'newer' }];
  expect(lossIn({ [A]: 'old' }, ...renamed)).toMatchObject([{ path: A, sha: 'old', saves: { length: 2 } }]);
  expect(lossIn({ [C]: 'old' }, ...renamed)).toMatchObject([{ path: C }]);
  expect(lossIn({ [A]: 'old' }, { path: B, was: B })).toMatchObject([{ path: B }]);
  expect(lossIn({}, ...renamed)).toMatchObject([{ path: B, sha: null }]);
  expect(lossIn({ [B]: 'newer' }, ...renamed).map(isIntact)).toEqual([true]);
});

test('a deletion is intact only while the file is gone', () => {
  expect([{}, { [A]: 'old' }].map((tree) => isIntact(lossIn(tree, { sha: null })[0]))).toEqual([true, false]);
});

test('each editor hears of their own losses, and of many at once', () => {
  const many = [...'12345'].map((n) => ({ path: `data/${n}.json`, was: `data/${n}.json`, user_id: 'u2' }));
  expect(lossNotices(lossIn({ [A]: 'old' }, { effect: 'hid' }, ...many))).toMatchObject([
    {
      userId: 'u1',
      title: expect.stringContaining('posts/a'),
      href: expect.stringContaining('panel=history'),
    },
    {
      userId: 'u2',
      title: expect.stringContaining('5 files'),
      message: expect.stringContaining('data/5.json'),
    },
    { title: 'Still hidden after a force push: posts/a', exceptUserId: undefined },
  ]);
});
