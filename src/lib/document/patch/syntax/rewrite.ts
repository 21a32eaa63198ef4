import { isMapping, type Frontmatter, type Value } from '../../frontmatter/types.ts';
import { sameValue } from '../tree.ts';
import { layOut, type Piece } from './lay-out.ts';
import type { Item, Node, Place, Syntax } from './types.ts';

/** The text of an item whose value goes from `before` to `after`, with all that is the same left as it is. */
export function rewriteItem(syntax: Syntax, item: Item, before: Value, after: Value, place: Place): string {
  const { source } = syntax;
  const { node } = item;
  if (sameValue(before, after)) return source.slice(item.start, item.end);
  // A block cannot be empty.
  const fits = !node.block || Object.keys(after ?? {}).length > 0;
  const inner =
    fits && node.kind === 'map' && isMapping(before) && isMapping(after)
      ? rewriteMap(syntax, node, before, after)
      : fits && node.kind === 'list' && Array.isArray(before) && Array.isArray(after)
        ? rewriteList(syntax, node, before, after, place.key)
        : undefined;
  if (inner === undefined) return syntax.replace(item, after, { ...place, like: node });
  return source.slice(item.start, node.start) + inner + source.slice(node.end, item.end);
}

export function rewriteMap(syntax: Syntax, parent: Node, before: Frontmatter, after: Frontmatter): string {
  // Of a repeated key, the last counts.
  const counting = new Map(parent.items.map((item) => [item.key, item]));
  const pieces = parent.items.flatMap((item, index): Piece[] => {
    const key = item.key!;
    const read = Object.hasOwn(before, key);
    if (read && !Object.hasOwn(after, key)) return [];
    if (!read || counting.get(key) !== item)
      return [{ index, text: syntax.source.slice(item.start, item.end) }];
    return [{ index, text: rewriteItem(syntax, item, before[key]!, after[key]!, { key, parent }) }];
  });
  for (const [key, value] of Object.entries(after)) {
    const inherited = Object.hasOwn(before, key) && sameValue(before[key], value);
    if (!counting.has(key) && !inherited) pieces.push({ text: syntax.create(key, value, { key, parent }) });
  }
  return layOut(syntax, parent, pieces);
}

function rewriteList(syntax: Syntax, parent: Node, before: Value[], after: Value[], key: string): string {
  const unused = Map.groupBy(before.keys(), (index) => JSON.stringify(before[index]));
  const matches = after.map((value) => unused.get(JSON.stringify(value))?.shift());
  const taken = new Set(matches);
  const place = { key, parent, like: parent.items.at(-1)?.node };
  const pieces = after.map((value, at): Piece => {
    const index = matches[at] ?? (at < before.length && !taken.has(at) ? at : undefined);
    if (index === undefined) return { text: syntax.create(undefined, value, place) };
    return { index, text: rewriteItem(syntax, parent.items[index]!, before[index]!, value, place) };
  });
  return layOut(syntax, parent, pieces);
}
