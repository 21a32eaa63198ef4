import { decodeHTML } from 'entities/decode';
import { truncate } from './values.ts';

const DESCRIPTION_LENGTH = 160;
const WINDOW = 12_000;
const LINE_LENGTH = 1000;

/** Blocks that are not prose, each with what ends it. */
const UNSEEN: [start: RegExp, end: (start: string) => RegExp][] = [
  [/^\s*(?:```+|~~~+)(?!.*`)/, (fence) => new RegExp(`^\\s*${fence.trim()}`)],
  [/<!--/, () => /-->/],
  [/\{\/\*/, () => /\*\/\}/],
  [/^\s*<(?:script|style|pre|svg|template)\b/i, (tag) => new RegExp(`</${tag.trim().slice(1)}>`, 'i')],
  [/\{\{[<%]\s*comment\b/, () => /\/comment\s*[>%]\}\}/],
  [/\{%-?\s*(?:comment|highlight|codeblock)\b/, () => /\{%-?\s*end(?:comment|highlight|codeblock)\s*-?%\}/],
  [/^import\s.*\{\s*$/, () => /\bfrom\s.*/],
];
const MAY_START_UNSEEN = /[<{]|```|~~~/;
const NOT_PROSE =
  /^(?:\s*(?:#{1,6}(?:\s|$)|\||\[[^\]]+\]:|[-=*_ ]+$)|import\s.*['"];?\s*$|export\s+(?:const|default)\s)/;

/** "A [link](/x) in **bold**" → "A link in bold". */
export function stripInline(markdown: string): string {
  const text = markdown
    .split(/`+([^`]+)`+/)
    .map((piece, at) =>
      at % 2 ? piece.replace(/[<&*_~\\[{]/g, (char) => `&#${char.charCodeAt(0)};`) : piece,
    )
    .join('')
    .replace(/\\([^\w\s])/g, (_, char: string) => `&#${char.charCodeAt(0)};`)
    .replace(
      /\{\{.*?\}\}|\{%.*?%\}|\{[:#][^{}]*\}|\[[!^][^[\]]*\]|!\[[^[\]]*\](?:\([^()]*\)|\[[^[\]]*\])/g,
      '',
    )
    .replace(/\[((?:[^[\]]|\[[^[\]]*\])*)\](?:\((?:[^()]|\([^()]*\))*(?:\)|$)|\[[^[\]]*\])/g, '$1')
    .replace(/<(https?:[^<>\s]+)>|<\/?[a-z][^<>]*(?:>|$)/gi, '$1')
    .replace(/\*+(?=\S)|(?<=\S)\*+|~~|(?<![\p{L}\d])_+|_+(?![\p{L}\d])|[[\]]/gu, '');
  return (text.includes('&') ? decodeHTML(text) : text).replace(/\s+/g, ' ').trim();
}

/** The first lines of a body without code, comments and scripts. */
function* visibleLines(body: string): Generator<string> {
  let end: RegExp | undefined;
  for (const [, whole = ''] of body.slice(0, WINDOW).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    let line = whole;
    let visible = '';
    while (line && (end || MAY_START_UNSEEN.test(line))) {
      if (end) {
        const closing = end.exec(line);
        line = closing ? line.slice(closing.index + closing[0].length) : '';
        if (closing) end = undefined;
        continue;
      }
      const rule = UNSEEN.find(([start]) => start.test(line));
      if (!rule) break;
      const opening = rule[0].exec(line)!;
      visible += line.slice(0, opening.index);
      line = line.slice(opening.index + opening[0].length);
      end = rule[1](opening[0]);
    }
    yield (visible + line).slice(0, LINE_LENGTH);
  }
}

export function firstHeading(body: string): string | undefined {
  let above = '';
  for (const line of visibleLines(body)) {
    const underlined = /^ {0,3}(?:=+|-{2,})\s*$/.test(line) ? above : '';
    const heading = /^ {0,3}#{1,6}\s+(.*)|^\s*<h1\b[^>]*>(.*)/i.exec(line)?.findLast(Boolean) ?? underlined;
    const text = stripInline(heading.replace(/\s#+\s*$/, ''));
    if (text) return text;
    above = line;
  }
  return undefined;
}

/** The opening prose, to stand in for a description. */
export function openingText(body: string): string {
  let text = '';
  let paragraph = '';
  for (const line of visibleLines(body)) {
    if (/^ {0,3}(?:=+|-{2,})\s*$/.test(line)) paragraph = '';
    const prose = NOT_PROSE.test(line) || (!paragraph && /^(?: {4}|\t)/.test(line)) ? '' : line.trim();
    if (prose) paragraph += ` ${prose.replace(/^(?:>\s*)*(?:(?:[-*+]|\d+[.)])\s+(?:\[[ x]\]\s)?)?/, '')}`;
    if (prose && paragraph.length < 4 * DESCRIPTION_LENGTH) continue;
    if (paragraph) text = `${text} ${stripInline(paragraph)}`.trim();
    paragraph = '';
    if (text.length >= DESCRIPTION_LENGTH / 2) break;
  }
  return truncate(`${text} ${stripInline(paragraph)}`.trim(), DESCRIPTION_LENGTH);
}
