import { DocumentError } from '../../document-error.ts';
import { isMapping, type Frontmatter, type Value } from '../../frontmatter/types.ts';
import { sameValue, valueAt } from '../tree.ts';
import { rewriteItem } from './rewrite.ts';
import { doubleQuoted, inline, meansADate, sourceOf, UNPRINTABLE } from './spelling.ts';
import { tomlStatements, type Statement } from './toml-tree.ts';
import type { Node, Place, Syntax } from './types.ts';

const DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.(?!000)\d{3})?(?:Z|[+-]\d\d:\d\d)?)?$/;
const TABLE: Node = { kind: 'map', start: 0, end: 0, items: [] };

const spellKey = (name: string) => (/^[\w-]+$/.test(name) ? name : doubleQuoted(name));

function tomlString(text: string, model: string, eol: string): string {
  const [, quote = '"', lineEnd] = /^('''|"""|')([\r\n])?/.exec(model) ?? [];
  const lines = text.split('\n');
  const fits = (line: string) =>
    !UNPRINTABLE.test(line) && !line.includes(quote[0]!) && !/^(?:\+\+\+|---|\.\.\.)/.test(line);
  // Parsers disagree on what a CRLF inside a string means.
  const multiline = quote.length === 3 && eol === '\n';
  if (quote === '"' || !lines.every(fits) || (lines.length > 1 && !multiline)) return doubleQuoted(text);
  if (quote === '"""' && text.includes('\\')) return doubleQuoted(text);
  return quote + (lineEnd || text.startsWith('\n') ? eol : '') + text + quote;
}

function tomlSyntax(source: string, eol: string): Syntax {
  const print = (value: Value, place: Place) =>
    inline(value, {
      key: (name) => `${spellKey(name)} = `,
      scalar(scalar) {
        if (scalar === null)
          throw new DocumentError(`"${place.key}" holds a null, which TOML cannot express.`);
        if (typeof scalar === 'number' && Math.abs(scalar) > Number.MAX_SAFE_INTEGER)
          return scalar.toExponential();
        if (typeof scalar !== 'string') return String(scalar);
        if (DATE.test(scalar) && meansADate(source, scalar, place)) return scalar;
        return tomlString(scalar, sourceOf(source, place.like), eol);
      },
    });
  return {
    source,
    eol,
    create: (name, value, place) => (name === undefined ? '' : `${spellKey(name)} = `) + print(value, place),
    replace: ({ start, node }, value, place) => source.slice(start, node.start) + print(value, place),
  };
}

export function rewriteToml(source: string, before: Frontmatter, after: Frontmatter, eol: string): string {
  const syntax = tomlSyntax(source, eol);
  const statements = tomlStatements(source);

  /** A changed `[[array of tables]]` goes whole, and comes back inline. */
  const stays = ({ path, item }: Statement) => {
    const depth = path.findIndex((_, at) => Array.isArray(valueAt(before, path.slice(0, at + 1)))) + 1;
    const list = path.slice(0, depth);
    if (depth > 0 && !(item && depth === path.length))
      return sameValue(valueAt(before, list), valueAt(after, list));
    return item ? valueAt(after, path) !== undefined : isMapping(valueAt(after, path));
  };
  const staying = statements.filter(stays);

  const added = new Map<Statement | undefined, string>();
  const addMissing = (values: Frontmatter, path: string[], table: string[], within: Statement[]) => {
    const last = staying.findLast((other) => sameValue(other.table, table));
    const indent = last?.item ? source.slice(last.start, last.item.start) : '';
    const byKey = Map.groupBy(within, (other) => other.path[path.length]);
    for (const [key, value] of Object.entries(values)) {
      const own = [...path, key];
      const below = byKey.get(key);
      const exact = below?.find((other) => other.path.length === own.length);
      if (!below) {
        const dotted = path.slice(table.length).map((name) => `${spellKey(name)}.`);
        const line = indent + dotted.join('') + syntax.create(key, value, { key, parent: TABLE }) + eol;
        added.set(last, (added.get(last) ?? '') + line);
      } else if (isMapping(value) && !exact?.item && !sameValue(valueAt(before, own), value)) {
        addMissing(value, own, exact ? own : table, below);
      }
    }
  };
  addMissing(after, [], [], staying);

  const kept = new Set(staying);
  let text = added.get(undefined) ?? '';
  let at = 0;
  for (const statement of statements) {
    const { start, end, path, item } = statement;
    text += source.slice(at, start);
    at = end;
    if (!kept.has(statement)) continue;
    const [old, next] = [valueAt(before, path), valueAt(after, path)];
    const place = { key: path.at(-1)!, parent: TABLE };
    text +=
      item && old !== undefined && next !== undefined
        ? source.slice(start, item.start) +
          rewriteItem(syntax, item, old, next, place) +
          source.slice(item.end, end)
        : source.slice(start, end);
    text += added.get(statement) ?? '';
  }
  return text + source.slice(at);
}
