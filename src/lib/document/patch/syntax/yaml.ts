import type { Frontmatter, Value } from '../../frontmatter/types.ts';
import { indentAt } from './lay-out.ts';
import { rewriteMap } from './rewrite.ts';
import { inline, meansADate, sourceOf } from './spelling.ts';
import type { Node, Place, Syntax } from './types.ts';
import { yamlBlockScalar, yamlString } from './yaml-scalar.ts';
import { yamlTree } from './yaml-tree.ts';

const NO_KEYS: Node = { kind: 'map', block: true, start: 0, end: 0, items: [] };

function yamlSyntax(source: string, root: Node, eol: string): Syntax {
  const quoteOf = (node: Node | undefined) => /^['"]/.exec(sourceOf(source, node))?.[0];
  const usualQuote = root.items.map(({ node }) => quoteOf(node)).find(Boolean) ?? '"';
  const usualList = root.items.find(({ node }) => node.kind === 'list')?.node;
  const key = (name: string, inFlow: boolean) => `${yamlString(name, { usualQuote, inFlow })}:`;

  const print = (value: Value, place: Place) =>
    inline(value, {
      key: (name) => `${key(name, true)} `,
      scalar(text, nested) {
        if (typeof text !== 'string') return String(text);
        const inFlow = nested || !place.parent.block;
        const date = !inFlow && meansADate(source, text, place);
        return yamlString(text, { quote: quoteOf(place.like), usualQuote, inFlow, date });
      },
    });

  return {
    source,
    eol,
    create(name, value, place) {
      const { parent } = place;
      if (name === undefined) return (parent.block ? '- ' : '') + print(value, place);
      if (parent !== root || !usualList?.block || !Array.isArray(value) || value.length === 0) {
        return `${key(name, !parent.block)} ${print(value, place)}`;
      }
      const dash = `${eol}${indentAt(source, usualList.start)}- `;
      return key(name, false) + value.map((item) => dash + print(item, place)).join('');
    },
    replace({ start, mark = start, end, node }, value, place) {
      const old = sourceOf(source, node);
      const rest = source.slice(node.end, end);
      const isBlockScalar = /^[|>]/.test(old);
      if (node.block || !old) {
        const comments = source.slice(mark, node.start).trimEnd();
        return `${source.slice(start, mark)} ${print(value, place)}${comments}${rest}`;
      }
      const text =
        (isBlockScalar && typeof value === 'string' && yamlBlockScalar(value, old, eol)) ||
        print(value, place) + (isBlockScalar ? /^\S+([^\r\n]*)/.exec(old)![1] : '');
      return source.slice(start, node.start) + text + rest;
    },
  };
}

export function rewriteYaml(source: string, before: Frontmatter, after: Frontmatter, eol: string): string {
  const root = yamlTree(source) ?? NO_KEYS;
  const syntax = yamlSyntax(source, root, eol);
  if (root === NO_KEYS) {
    const lines = Object.entries(after).map(
      ([key, value]) => syntax.create(key, value, { key, parent: root }) + eol,
    );
    return source + lines.join('');
  }
  const text = rewriteMap(syntax, root, before, after);
  const rest = source.slice(root.end);
  return source.slice(0, root.start) + text + (text ? rest : rest.replace(/^(?:\r\n?|\n)/, ''));
}
