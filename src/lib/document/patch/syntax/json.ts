import { parseTree, type Node as JsonNode } from 'jsonc-parser';
import type { Frontmatter } from '../../frontmatter/types.ts';
import { rewriteMap } from './rewrite.ts';
import { doubleQuoted, inline, type Inline } from './spelling.ts';
import type { Item, Node, Syntax } from './types.ts';

const SPELL: Inline = {
  scalar: (value) => (typeof value === 'string' ? doubleQuoted(value) : String(value)),
  key: (name) => `${doubleQuoted(name)}: `,
};

function toNode({ type, offset, length, children = [] }: JsonNode): Node {
  const kind = type === 'object' ? 'map' : type === 'array' ? 'list' : 'scalar';
  const items = children.map((child): Item => {
    const [key, value] = child.type === 'property' ? child.children! : [undefined, child];
    const node = toNode(value!);
    return { key: key?.value, start: child.offset, end: node.end, node };
  });
  return { kind, start: offset, end: offset + length, items };
}

export function rewriteJson(source: string, before: Frontmatter, after: Frontmatter, eol: string): string {
  const root = toNode(parseTree(source, [], { allowTrailingComma: true })!);
  const syntax: Syntax = {
    source,
    eol,
    create: (name, value) => (name === undefined ? '' : SPELL.key(name)) + inline(value, SPELL),
    replace: ({ start, node }, value) => source.slice(start, node.start) + inline(value, SPELL),
  };
  return source.slice(0, root.start) + rewriteMap(syntax, root, before, after) + source.slice(root.end);
}

/** Hexo's form, without the outer braces. */
export function rewriteBracelessJson(
  source: string,
  before: Frontmatter,
  after: Frontmatter,
  eol: string,
): string {
  const inner = rewriteJson(`{${eol}${source}}`, before, after, eol).slice(1, -1);
  return inner.replace(/^(?:\r\n?|\n)/, '').replace(/[^\r\n]$/, `$&${eol}`);
}
