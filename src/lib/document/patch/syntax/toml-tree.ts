import { parse } from 'smol-toml';
import type { Item, Node, Span } from './types.ts';

/** A `[table]` line or a `key = value`, from the start of its first line to after its last line end. */
export interface Statement extends Span {
  /** From the root. */
  path: string[];
  /** The path of the table that it opens or stands in. */
  table: string[];
  /** Absent from a table's header. */
  item?: Item;
}

const BLANK = /(?:[\s,]|#[^\r\n]*)*/y;
const KEY = /(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^"'=\]])+/sy;
const SCALAR =
  /"""(?:[^\\]|\\.)*?"{3,5}|'''.*?'{3,5}|"(?:[^"\\]|\\.)*"|'[^']*'|[^\s,\]}#]+(?: \d\d:[^\s,\]}#]+)?/sy;

/** `a."b c"` → ["a", "b c"], by the parser's own rules. */
function keyPath(key: string): string[] {
  const path: string[] = [];
  for (let value: unknown = parse(`${key}=0`); value; value = Object.values(value)[0]) {
    path.push(Object.keys(value)[0]!);
  }
  return path;
}

/** Where each statement of a valid TOML source stands. `smol-toml` gives values, but no positions. */
export function tomlStatements(source: string): Statement[] {
  let at = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0] ?? '';
    at += text.length;
    return text;
  };

  const readPair = (): Item & { path: string[] } => {
    const start = at;
    const path = keyPath(take(KEY));
    take(/=[ \t]*/y);
    const node = readNode();
    return { path, key: path[0], start, end: at, node };
  };

  const readNode = (): Node => {
    const start = at;
    const bracket = take(/[[{]/y);
    if (!bracket) return { kind: 'scalar', start, end: start + take(SCALAR).length, items: [] };
    const items: Item[] = [];
    let dotted = false;
    for (take(BLANK); at < source.length && !take(/[\]}]/y); take(BLANK)) {
      if (bracket === '{') {
        const pair = readPair();
        dotted ||= pair.path.length > 1;
        items.push(pair);
      } else {
        const node = readNode();
        items.push({ start: node.start, end: node.end, node });
      }
    }
    // An inline table with dotted keys is replaced whole.
    return { kind: dotted ? 'scalar' : bracket === '{' ? 'map' : 'list', start, end: at, items };
  };

  const statements: Statement[] = [];
  let table: string[] = [];
  for (let blank = take(BLANK); at < source.length; blank = take(BLANK)) {
    const start = at - blank.split(/[\r\n]/).at(-1)!.length;
    const item = take(/\[+/y) ? undefined : readPair();
    if (!item) table = keyPath(take(KEY));
    take(/[^\r\n]*(?:\r\n?|\n)?/y);
    statements.push({ start, end: at, path: [...table, ...(item?.path ?? [])], table, item });
  }
  return statements;
}
