import type { Node, Syntax } from './types.ts';

/** An item of the new list or map. `index` is its place in the old one, if it had one. */
export interface Piece {
  text: string;
  index?: number;
}

/** What lies between two items: the rest of one's line, whole lines of comments, and the other's indent. */
interface Gap {
  whole: string;
  comma: boolean;
  trail: string;
  lines: string;
  lead: string;
}

const TOKEN = /\/\*[^]*?\*\/|(?:#|\/\/)[^\r\n]*|\r\n?|[^]/g;
const isBreak = (token: string) => /^[\r\n]/.test(token);

function readGap(whole: string): Gap {
  const all = whole.match(TOKEN) ?? [];
  const tokens = all.filter((token) => token !== ',');
  const first = Math.max(tokens.findIndex(isBreak), 0);
  const last = Math.max(tokens.findLastIndex(isBreak), 0);
  const part = (from: number, to?: number) => tokens.slice(from, to).join('');
  return {
    whole,
    comma: all.length > tokens.length,
    trail: part(0, first),
    lines: part(first, last),
    lead: part(last),
  };
}

/** Spaces as wide as what stands before `offset` on its line. */
export function indentAt(source: string, offset: number): string {
  let start = offset;
  while (start > 0 && !isBreak(source[start - 1]!)) start--;
  return source.slice(start, offset).replace(/\S/g, ' ');
}

/**
 * The source of a list or map with other items. An item keeps its comments wherever it goes, and comments on lines
 * of their own outlive the item below them.
 */
export function layOut({ source, eol }: Syntax, node: Node, pieces: Piece[]): string {
  const { items, block } = node;
  const count = items.length;
  const edge = block ? 0 : 1;
  const gaps = Array.from({ length: count + 1 }, (_, at) =>
    readGap(source.slice(items[at - 1]?.end ?? node.start + edge, items[at]?.start ?? node.end - edge)),
  );
  const wrap = (text: string) => (block ? text : source[node.start] + text + source[node.end - 1]);
  const opening = gaps[0]!;
  if (count === 0 || (pieces.length === 0 && !block)) {
    const comments = gaps.map((gap, at) => (at ? '' : gap.trail) + gap.lines).join('');
    const rest = comments.trim() ? comments + gaps[count]!.lead : '';
    return wrap(pieces.map(({ text }) => text).join(', ') + rest.replace(/^#/, ' #'));
  }

  const kept = new Set(pieces.map(({ index }) => index));
  for (let at = 0; at < count; at++)
    if (!kept.has(at)) gaps[at + 1]!.lines = gaps[at]!.lines + gaps[at + 1]!.lines;

  const indent = indentAt(source, items[0]!.start);
  const startsALine = isBreak(opening.lead);
  const lastLead = count > 1 || startsALine ? gaps[count - 1]!.lead : ' ';
  const usualLead = block ? eol + indent : lastLead.replace(/\/\*[^]*?\*\/ ?/g, '');

  /** -1 stands for the opening bracket, and `count` for the closing one. */
  const between = (from: number | undefined, to: number | undefined): string => {
    if (from !== undefined && to === from + 1) return gaps[to]!.whole;
    const own = to === undefined || (to === 0 && !startsALine) ? undefined : gaps[to];
    const comments = (from === undefined ? '' : gaps[from + 1]!.trail) + (own?.lines ?? '');
    let lead = own?.lead ?? usualLead;
    if (comments.trim() && !isBreak(lead) && !block) lead = eol + indent;
    if (block) return from === -1 ? (comments + lead).replace(/^(?:\r\n?|\n) */, '') : comments + lead;
    if (from === -1) return comments || startsALine ? comments + lead : opening.whole;
    return (to !== count || gaps[count]!.comma ? ',' : '') + comments + lead;
  };

  let text = '';
  let previous: number | undefined = -1;
  for (const piece of pieces) {
    text += between(previous, piece.index) + piece.text;
    previous = piece.index;
  }
  return wrap(text + between(previous, count));
}
