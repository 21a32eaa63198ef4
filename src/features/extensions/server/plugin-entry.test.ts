import { expect, test } from 'vitest';
import { entryFor } from './plugin-entry.ts';

test.each([
  [{}, { hidden: false, unlisted: false }],
  [{ unlisted: 'It has unlisted: true.' }, { hidden: false, unlisted: true }],
  [{ hidden: { state: 'draft', reason: 'It is a draft.' } }, { hidden: true, unlisted: false }],
])('a plugin is told who can find an entry with the access %o', (access, told) => {
  expect(entryFor({ access })).toMatchObject(told);
});
