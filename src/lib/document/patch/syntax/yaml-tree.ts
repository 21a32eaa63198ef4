import { isCollection, isMap, isPair, isScalar, type ParsedNode } from 'yaml';
import { parseYamlTree } from '../../frontmatter/parse-yaml.ts';
import type { Item, Node } from './types.ts';

function skip(source: string, from: number, pattern: RegExp): number {
  pattern.lastIndex = from;
  return from + (pattern.exec(source)?.[0].length ?? 0);
}

/** Where each value of a YAML source stands. Undefined if it holds only comments. */
export function yamlTree(source: string): Node | undefined {
  const toNode = (parsed: ParsedNode | null, mark: number): Node => {
    const [start, end] = parsed?.range ?? [mark, mark];
    if (start === end) return { kind: 'scalar', start: mark, end: mark, items: [] };
    if (!isCollection(parsed))
      return { kind: 'scalar', start, end: start + scalarLength(source.slice(start, end)), items: [] };

    const block = !parsed.flow;
    let at = block ? start : start + 1;
    const items = parsed.items.map((child): Item => {
      const start = skip(source, at, /(?:[\s,]|#[^\r\n]*)*/y);
      const key = isPair(child) ? child.key : undefined;
      const mark = key ? skip(source, key.range[1], /\s*:/y) : start + Number(block);
      const node = toNode(isPair(child) ? child.value : child, mark);
      at = block ? skip(source, node.end, /[^\r\n]*/y) : node.end;
      return { key: isScalar(key) ? String(key.value ?? '') : undefined, start, mark, end: at, node };
    });
    return { kind: isMap(parsed) ? 'map' : 'list', block, start, end: block ? at : end, items };
  };
  const root = toNode(parseYamlTree(source).contents, 0);
  return root.kind === 'map' ? root : undefined;
}

/** A block scalar's range runs on over its last line end, and the blank lines below are its own only with "+". */
function scalarLength(text: string): number {
  if (!/^[|>]/.test(text)) return text.length;
  if (/^.\d?\+/.test(text)) return text.replace(/(?:\r\n?|\n)$/, '').length;
  return skip(text, text.trimEnd().length, /[^\r\n]*/y);
}
