import type { Entry } from '../../lib/catalog/entry.ts';
import { pathKey } from '../../lib/catalog/former-addresses.ts';
import type { Published } from '../../lib/catalog/published.ts';

const SUGGESTIONS = 4;

/** "/2024/03/first-light.html" → ["first", "light"]. */
export function wordsOfPath(path: string): string[] {
  const name = pathKey(path.slice(-300)).split('/').at(-1)!;
  return (name.match(/[\p{L}\p{N}][\p{L}\p{N}.]{2,}/gu) ?? []).slice(0, 6);
}

/** The entries that hold at least half of a mistyped address's words, best first. */
export function similarEntries(view: Published, words: string[]): Entry[] {
  if (words.length === 0) return [];
  const byScore: Entry[][] = words.map(() => []);
  for (const entry of view.findable) {
    const text = `${entry.slug} ${entry.title}`.toLowerCase();
    const missing = words.reduce((sum, word) => sum + (text.includes(word) ? 0 : 1), 0);
    const equals = missing <= words.length / 2 ? byScore[missing]! : undefined;
    if (equals && equals.length < SUGGESTIONS) equals.push(entry);
  }
  return byScore.flat().slice(0, SUGGESTIONS);
}
