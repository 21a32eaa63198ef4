import { doubleQuoted, UNPRINTABLE } from './spelling.ts';

/** YAML 1.1, which Jekyll and Hugo read, takes many more words for flags, numbers and dates than 1.2 does. */
const NOT_TEXT = /^(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$|^\d(?:\S*$|\d*-\d)/i;
const DATE = /^\d{4}-\d\d?-\d\d?(?:[T ][\d:.]+(?: ?(?:[A-Z]+|[+-][\d:]+))?)?$/;

function canBePlain(text: string, inFlow: boolean): boolean {
  return (
    /^(?:[\p{L}\p{N}/_(]|\.\.?\/)/u.test(text) &&
    !/: | #|[: ]$|[^\S ]|^[_\d.]+$/.test(text) &&
    !NOT_TEXT.test(text) &&
    !UNPRINTABLE.test(text) &&
    !(inFlow && /[,[\]{}:?]/.test(text))
  );
}

export interface ScalarStyle {
  /** The quote that the value must have, if any. */
  quote?: string;
  /** The quote to use if it needs one. */
  usualQuote: string;
  inFlow: boolean;
  date?: boolean;
}

export function yamlString(text: string, { quote, usualQuote, inFlow, date }: ScalarStyle): string {
  if (!quote && ((date && DATE.test(text)) || canBePlain(text, inFlow))) return text;
  const single = (quote ?? usualQuote) === "'" && !UNPRINTABLE.test(text);
  return single ? `'${text.replaceAll("'", "''")}'` : doubleQuoted(text);
}

/** `text` in the form of the block scalar `model`, or undefined if that form cannot hold it. */
export function yamlBlockScalar(text: string, model: string, eol: string): string | undefined {
  const [, style, comment, indent] = /^([|>])[-+]?(?!\S)([^\r\n]*)(?:[ \t]*[\r\n])+( +)\S/.exec(model) ?? [];
  const lines = text.replace(/\n$/, '').split('\n');
  const awkward = (line: string) => UNPRINTABLE.test(line) || (style === '>' ? /^\s|\s$/ : /\s$/).test(line);
  if (!style || !/^\S/.test(text) || !lines.at(-1) || lines.some(awkward)) return undefined;
  // Folding turns one line break into a space, so each run of them needs one more.
  const content = style === '>' ? lines.join('\n').replace(/\n+/g, '$&\n').split('\n') : lines;
  const header = `${style}${text.endsWith('\n') ? '' : '-'}${comment}`;
  return [header, ...content.map((line) => line && indent + line)].join(eol);
}
