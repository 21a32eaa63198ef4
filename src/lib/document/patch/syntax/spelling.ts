import { parseDate } from '../../date/parse-date.ts';
import type { Value } from '../../frontmatter/types.ts';
import { isDateKey } from '../../synonyms.ts';
import type { Node, Place } from './types.ts';

/** Characters that some parser refuses, or takes for a line end, unless they are escaped. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;

/** Valid in JSON, YAML and TOML alike. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    new RegExp(UNPRINTABLE, 'gu'),
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const sourceOf = (source: string, node: Node | undefined) =>
  node ? source.slice(node.start, node.end) : '';

/** Text that looks like a date is written as one only where a date is meant; anywhere else it stays text. */
export function meansADate(source: string, text: string, { key, like }: Place): boolean {
  const model = sourceOf(source, like);
  const wanted = /^\d{4}-\d\d?-\d/.test(model) || (isDateKey(key) && !/^['"]/.test(model));
  return wanted && parseDate(text).date !== undefined;
}

export interface Inline {
  scalar(value: Exclude<Value, object>, nested: boolean): string;
  /** With what parts it from its value. */
  key(name: string): string;
}

/** A value on one line: `[a, { b: 1 }]`. */
export function inline(value: Value, spell: Inline, nested = false): string {
  if (typeof value !== 'object' || value === null) return spell.scalar(value, nested);
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, spell, true)).join(', ')}]`;
  const pairs = Object.entries(value).map(([name, item]) => spell.key(name) + inline(item, spell, true));
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
}
