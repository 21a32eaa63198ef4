import Fuse from 'fuse.js';
import { fold } from '../../../lib/document/prose/fold.ts';
import { withinOneSlip } from '../../../lib/document/prose/one-slip.ts';
import { holdsWords } from '../../../lib/document/prose/word-forms.ts';

export interface Searchable {
  id: string;
  title: string;
  keywords: string;
  /** A command's spelling, such as "/new post". */
  phrase?: string;
}

export type Usage = Record<string, { weight: number; at: number }>;

const HALF_LIFE = 7 * 86_400_000;
const MOST = 30;

/** Each use adds 1, and the sum halves every week: one number for both recency and frequency. */
export function weightAt(use: Usage[string] | undefined, now: number): number {
  return (use && use.weight * 0.5 ** ((now - use.at) / HALF_LIFE)) || 0;
}

/** A test of whether a text holds every word of a query, each perhaps with a typo and perhaps half typed. */
function holdsNearly(query: string): (text: string) => boolean {
  const typed = query.split(' ').map((word) => ({ word: word.replace(/^\//, ''), holds: holdsWords(word) }));
  const isNear = (word: string, meant: string) =>
    word.length > 2 &&
    (withinOneSlip(word, meant) || (word.length > 4 && withinOneSlip(word, meant.slice(0, word.length))));
  return (text) => {
    const words = text.split(/[^\p{L}\p{M}\p{N}]+/u);
    return typed.every(({ word, holds }) => holds(text) || words.some((meant) => isNear(word, meant)));
  };
}

/** Prepares `items` once, and returns the search: the ids of the best matches, best first. */
export function createSearch(items: Searchable[]) {
  const all = items.map(({ id, title, keywords, phrase }) => ({
    id,
    phrase,
    title: fold(title),
    text: fold(`${phrase ?? ''} ${title} ${keywords}`),
  }));
  type Row = (typeof all)[number];
  const commands = all.filter(({ phrase }) => phrase);

  /** Words that are there as typed come first, then those with one typo each. Fuse looks for worse. Lower is better. */
  function match(rows: Row[], query: string): [Row, number][] {
    const holds = holdsWords(query);
    const exact = rows.filter(({ text }) => holds(text));
    if (exact.length > 0) return exact.map((row) => [row, distance(row, query, holds)]);
    const nearly = holdsNearly(query);
    const near = rows.filter(({ text }) => nearly(text));
    if (near.length > 0)
      return near.map((row) => [row, (nearly(row.title) ? 1 : 2) + row.title.length / 100]);
    const fuse = new Fuse(rows, {
      keys: ['text'],
      includeScore: true,
      ignoreLocation: true,
      threshold: 0.35,
    });
    // Fuse splits a longer pattern into parts and accepts any one of them.
    return fuse.search(query.slice(0, 32)).map(({ item, score = 1 }) => [item, 4 * score + 1]);
  }

  function distance({ title, phrase }: Row, query: string, holds: (text: string) => boolean): number {
    if (title === query || phrase === query) return 0.25;
    if (title.startsWith(query) || phrase?.startsWith(query)) return 1;
    return holds(title) ? 1.5 : 2;
  }

  return (typed: string, usage: Usage, now: number): string[] => {
    const query = fold(typed).trim().replace(/\s+/g, ' ');
    const matches = query
      ? match(query.startsWith('/') ? commands : all, query)
      : all.map((row) => [row, 1] as const);
    return matches
      .map(([{ id }, cost]) => ({
        id,
        cost: cost / Math.min(3, 1 + Math.log1p(weightAt(usage[id], now)) / 2),
      }))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST)
      .map(({ id }) => id);
  };
}
