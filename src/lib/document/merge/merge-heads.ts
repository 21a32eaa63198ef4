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
const comments = (head: string | undefined) => head?.match(/(?<!\S)(?:#|\/[/*]).*/g)?.join('\n');

/** Merges the front matter of three documents, each given with its fences and without its body. */
export function mergeHeads(base: string, mine: string, theirs: string): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  const [old, a, b] = [base, mine, theirs].map((head) => parseDocument(head).frontmatter);
  const target = mergeValues(old, a, b, undefined);
  const byLine = mergeLines(base, mine, theirs, target !== CONFLICT);
  const result = read(byLine);
  if (result?.body === '') {
    const expected = target === CONFLICT ? mergeValues(old, a, b, result.frontmatter) : target;
    if (expected !== CONFLICT && sameValue(result.frontmatter, expected)) return byLine;
  }
  if (!isMapping(target)) return undefined;

  // The lines collide though the keys don't, as with a comma in JSON. One side's values are written into the other's
  // text, provided that values are all it changed.
  const [myValues, theirValues] = [rewrite(base, a!), rewrite(base, b!)];
  if (myValues === mine) return rewrite(theirs, target);
  if (theirValues === theirs) return rewrite(mine, target);
  if (comments(myValues) === comments(mine)) return rewrite(theirs, target);
  return comments(theirValues) === comments(theirs) ? rewrite(mine, target) : undefined;
}
