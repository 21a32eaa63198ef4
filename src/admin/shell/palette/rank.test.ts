import { expect, it } from 'vitest';
import { createSearch } from './rank.ts';

const DAY = 86_400_000;
const now = 100 * DAY;
const search = createSearch([
  { id: 'review', title: 'Review', keywords: 'queue' },
  { id: 'new', title: 'New post', keywords: '', phrase: '/new post' },
  { id: 'tides', title: 'Notes on tides', keywords: 'moon' },
  { id: 'cafe', title: 'Notes from the Café', keywords: '' },
  { id: 'year', title: 'Review of a new year', keywords: '' },
  { id: 'kyoto', title: '京都の夜空', keywords: '' },
]);

it.each([
  ['CAFE', ['cafe']],
  ['tides  notes', ['tides']],
  ['moon', ['tides']],
  ['夜空', ['kyoto']],
  ['notes on tdies', ['tides']],
  ['ntoes tdies', ['tides']],
  ['tids nottes', ['tides']],
  ['yaer reveiw', ['year']],
  ['/nwe psot', ['new']],
  ['/', ['new']],
  ['/new', ['new']],
  ['zzzz', []],
])('finds %s', (query, ids) => expect(search(query, {}, now)).toEqual(ids));

it('ranks equal matches by frequency and by recency', () => {
  const use = (weight, days) => ({ weight, at: now - days * DAY });
  expect(search('notes', {}, now)).toEqual(['tides', 'cafe']);
  expect(search('notes', { tides: use(1, 0), cafe: use(3, 0) }, now)).toEqual(['cafe', 'tides']);
  expect(search('notes', { tides: use(3, 30), cafe: use(1, 0) }, now)).toEqual(['cafe', 'tides']);
  expect(search('', { kyoto: use(1, 0) }, now)[0]).toBe('kyoto');
});

it('keeps an exact title ahead of a favourite', () => {
  expect(search('review', { year: { weight: 500, at: now } }, now)).toEqual(['review', 'year']);
});
