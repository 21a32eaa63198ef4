import { usualLineEnd } from './lines.ts';
import { attempt, mergeHeads } from './merge/merge-heads.ts';
import { mergeLines } from './merge/merge-lines.ts';
import { parseDocument } from './parse-document.ts';
import { keepLineEnds } from './patch/keep-line-ends.ts';

/**
 * Combines two edits of one document. Changes to different lines merge, and so do changes to different front-matter
 * keys. Undefined if both changed the same thing, or the result would not parse.
 */
export function mergeDocuments(base: string, mine: string, theirs: string): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  const merged = mergeParts(...([base, mine, theirs].map(withLf) as Three<string>));
  if (merged === undefined || !attempt(() => parseDocument(merged))) return undefined;
  return keepLineEnds(usualLineEnd(mine) === usualLineEnd(base) ? theirs : mine, merged);
}

type Three<Each> = [base: Each, mine: Each, theirs: Each];

const withLf = (text: string) => text.replace(/\r\n?/g, '\n');

function mergeParts(...texts: Three<string>): string | undefined {
  const bodies = attempt(() => texts.map((text) => parseDocument(text).body) as Three<string>);
  if (!bodies) return mergeLines(...texts);
  const heads = texts.map((text, side) => text.slice(0, text.length - bodies[side]!.length));
  const head = mergeHeads(...(heads as Three<string>));
  const body = mergeLines(...bodies);
  if (head === undefined || body === undefined) return undefined;
  // A file may end on its closing fence.
  return head + (body && /[^\n}]$/.test(head) ? '\n' : '') + body;
}
