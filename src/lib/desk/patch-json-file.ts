import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import { isMapping, type Frontmatter, type Value } from '../document/frontmatter/types.ts';
import { readJsonSettings } from '../document/json-settings.ts';
import { parseJson } from '../document/parse-json.ts';
import { rewriteJson } from '../document/patch/syntax/json.ts';
import { sameValue } from '../document/patch/tree.ts';
import { HttpError } from '../platform/http/http-error.ts';

interface JsonFile {
  path: string;
  /** What it holds, such as "settings". */
  subject: string;
  /** Whether a list or a table gets a line for each item. A key of the file has the depth 1. */
  spreads?(value: Value, depth: number): boolean;
}

const treeOf = (text: string): Node => parseTree(text, [], { allowTrailingComma: true })!;

/** The text of a settings file whose data `change` has changed. Its comments, spellings and other keys stay. */
export function patchJsonFile(
  text: string,
  { path, subject, spreads = isMapping }: JsonFile,
  change: (data: Frontmatter) => Frontmatter,
): string {
  const unreadable = (problem: string) =>
    new HttpError(409, `unreadable_${subject}`, `${path}: ${problem} Mend the file, then try again.`);
  const { data, faults, broken } = readJsonSettings(new TextEncoder().encode(text), `The ${subject}`);
  if (broken) throw unreadable(`Line ${faults[0]!.line}: ${faults[0]!.message.replace(/\.?$/, '.')}`);
  const after = change(data);
  if (text.trim() && sameValue(data, after)) return text;

  const eol = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0];
  function laidOut(value: Value, depth: number): string {
    if (typeof value !== 'object' || value === null || Object.keys(value).length === 0)
      return JSON.stringify(value);
    const isList = Array.isArray(value);
    const items = Object.entries(value).map(
      ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + laidOut(item, depth + 1),
    );
    if (depth > 0 && !spreads(value, depth))
      return isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
    const line = (level: number) => eol + (indent ?? '  ').repeat(level);
    const body = line(depth + 1) + items.join(`,${line(depth + 1)}`) + line(depth);
    return isList ? `[${body}]` : `{${body}}`;
  }
  if (/^\s*(?:\{\s*\}\s*)?$/.test(text)) return laidOut(after, 0) + eol;

  let result = rewriteJson(text, data, after, eol);
  // That writes a new value on one line, which is too long for a whole list or table.
  for (const [key, value] of Object.entries(after)) {
    const old = data[key];
    if (!indent || !spreads(value, 1) || isMapping(old) || Array.isArray(old)) continue;
    const { offset, length } = findNodeAtLocation(treeOf(result), [key])!;
    result = result.slice(0, offset) + laidOut(value, 1) + result.slice(offset + length);
  }
  if (!sameValue(parseJson(result) as Value, after)) throw unreadable('A key is in it twice.');
  return result;
}
