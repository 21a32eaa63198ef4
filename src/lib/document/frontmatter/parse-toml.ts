import { parse, TomlError } from 'smol-toml';
import { parseDate } from '../date/parse-date.ts';
import { DocumentError, lineAt } from '../document-error.ts';

const MONTH_END = /^[ \t]*[\w"'.-]+[ \t]*=[ \t]*(\d{4}-\d\d-(?:29|30|31))/gm;

export function parseToml(source: string): unknown {
  // The parser would read 30 February as 1 March.
  for (const { 1: day, index } of source.matchAll(MONTH_END)) {
    const { problem } = parseDate(day!);
    if (problem) throw new DocumentError(`${day} ${problem}`, lineAt(source, index));
  }
  try {
    const data = parse(source.replace(/\r(?!\n)/g, '\n'), { integersAsBigInt: 'asNeeded' });
    return toValue(data);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new DocumentError(error.message.split('\n')[0]!.replace('Invalid TOML document: ', ''), error.line);
  }
}

/** A date becomes text in its own form: a day, a local time or a time with its offset. */
function toValue(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(toValue);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toValue(item)]));
}
