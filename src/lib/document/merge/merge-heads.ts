import { DocumentError } from '../document-error.ts';
import { isMapping, type Frontmatter, type Value } from '../frontmatter/types.ts';
import { parseDocument } from '../parse-document.ts';
import { sameValue, valueAt } from '../patch/tree.ts';
import { writeFrontmatter } from '../patch/write-frontmatter.ts';
import { mergeLines } from './merge-lines.ts';

const CONFLICT = Symbol('conflict');

type Maybe = Value | undefined;

/** Undefined where the text doesn't parse, or cannot be patched. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/** Key by key. Where both sides changed one key, its value in `byLine` counts if that is a blend of the two. */
function mergeValues(base: Maybe, mine: Maybe, theirs: Maybe, byLine: Maybe): Maybe | typeof CONFLICT {
  if (sameValue(mine, base) || sameValue(mine, theirs)) return theirs;
  if (sameValue(theirs, base)) return mine;
  if (!isMapping(mine) || !isMapping(theirs)) {
    // Lines can merge within a list or a long text. They cannot decide between two new keys of one name.
    const merged = [base, mine, theirs].every((side) => side !== undefined && !sameValue(side, byLine));
    return merged && byLine !== undefined ? byLine : CONFLICT;
  }
  const entries: [string, Value][] = [];
  for (const key of Object.keys({ ...theirs, ...mine })) {
    const [old, a, b] = [base, mine, theirs].map((side) => valueAt(side, [key]));
    const value = mergeValues(old, a, b, valueAt(byLine, [key]));
    if (value === CONFLICT) return CONFLICT;
    if (value !== undefined) entries.push([key, value]);
  }
  return Object.fromEntries(entries);
}

const read = (head: string | undefined) =>
  head === undefined ? undefined : attempt(() => parseDocument(head));
const rewrite = (head: string, target: Frontmatter) =>
  attempt(() => writeFrontmatter(head, parseDocument(head), target));
const comments = (head = '') => new Set(head.match(/(?<!\S)(?:#|\/[/*]).*/g));

/** How often each key starts a line, at each indent. */
function keyCounts(head: string): Map<string, number> {
  const keys = head.match(/^[ \t]*[^\s#:-][^\n:]*(?=:)/gm) ?? [];
  return new Map(
    [...Map.groupBy(keys, (key) => key.replace(/["']/g, ''))].map(([key, all]) => [key, all.length]),
  );
}

/** Both sides added one key, in different places. We read a repeated key, but most generators refuse it. */
function repeatsAKey(merged: string, base: string, mine: string, theirs: string): boolean {
  const [old, a, b] = [base, mine, theirs].map(keyCounts);
  return [...keyCounts(merged)].some(
    ([key, count]) => !old!.has(key) && count > Math.max(a!.get(key) ?? 0, b!.get(key) ?? 0),
  );
}

/** Merges the front matter of three documents, each given with its fences and without its body. */
export function mergeHeads(base: string, mine: string, theirs: string): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  const [old, a, b] = [base, mine, theirs].map((head) => parseDocument(head).frontmatter);
  const target = mergeValues(old, a, b, undefined);
  const byLine = mergeLines(base, mine, theirs, target !== CONFLICT);
  const result = read(byLine);
  if (result?.body === '' && !repeatsAKey(byLine!, base, mine, theirs)) {
    const expected = target === CONFLICT ? mergeValues(old, a, b, result.frontmatter) : target;
    if (expected !== CONFLICT && sameValue(result.frontmatter, expected)) return byLine;
  }
  if (!isMapping(target)) return undefined;

  // The lines collide though the keys don't, as with a comma in JSON. So one side's values are written into the other's
  // text: by choice those of a side that changed nothing else, and never at the cost of a comment that it changed.
  const ways = [
    { side: mine, valuesOnly: rewrite(base, a!), text: rewrite(theirs, target) },
    { side: theirs, valuesOnly: rewrite(base, b!), text: rewrite(mine, target) },
  ].filter(({ text }) => text !== undefined);
  const keepsComments = ({ side, valuesOnly, text }: (typeof ways)[number]) => {
    const [wanted, kept] = [comments(side), comments(text)];
    const changed = wanted.symmetricDifference(comments(valuesOnly));
    return [...changed].every((comment) => wanted.has(comment) === kept.has(comment));
  };
  return (ways.find(({ side, valuesOnly }) => side === valuesOnly) ?? ways.find(keepsComments))?.text;
}
