import { LIMITS, MAX_NESTING } from '../../document/limits.ts';
import { TooComplex } from '../too-complex.ts';
import type { RenderOptions } from '../types.ts';
import { dialectReader } from './dialects.ts';
import { asString, LiquidScope } from './liquid.ts';
import { parseTag, type Tag } from './parse-tag.ts';
import { SHORTCODES } from './shortcodes.ts';
import { splitSource, type Piece } from './split-source.ts';

interface TemplateNode extends Piece {
  tag?: Tag;
  /** What lies between a tag and its closing tag. */
  inner?: TemplateNode[];
}

const MAY_NEED_WORK = /\{[{%:.]|<!--|^:::/m;
const MAX_TAGS = 5000;
const MAX_OUTPUT = 2 * LIMITS.document.bytes;
const COST_OF_A_NODE = 20;

/** Gives each tag that is closed its inner nodes. Zola's `{% end %}` closes whichever tag came last. */
function nest(pieces: Piece[]): TemplateNode[] {
  if (pieces.filter(({ kind }) => kind === 'tag').length > MAX_TAGS)
    throw new TooComplex(`it has more than ${MAX_TAGS} shortcodes`);
  const nodes: TemplateNode[] = [];
  const open: { at: number; name: string; text: string }[] = [];
  for (const piece of pieces) {
    const tag = piece.kind === 'tag' ? parseTag(piece.text) : undefined;
    if (!tag?.closing) {
      if (tag?.name) open.push({ at: nodes.length, name: tag.name, text: piece.text });
      nodes.push({ ...piece, tag });
      continue;
    }
    const match = open.findLastIndex(({ name, text }) => (tag.name ? name === tag.name : text[1] === '%'));
    const opener = match < 0 ? undefined : open.splice(match)[0];
    if (opener) nodes[opener.at]!.inner = nodes.splice(opener.at + 1);
  }
  return nodes;
}

/** In code, only what a generator needed in order to show a tag is undone; every other tag is an example. */
function expandInCode(code: string, param: RenderOptions['param']): string {
  if (!code.includes('{')) return code;
  return code
    .split(/\{%-?\s*endraw\s*-?%\}/)
    .reduce((done, part, at, parts) => {
      if (at === parts.length - 1) return done + part;
      const opened = part.replace(/(?<=\n)\{%-?\s*raw\s*-?%\}\n|\{%-?\s*raw\s*-?%\}/, '');
      if (opened === part) return `${done}${part}{% endraw %}`;
      return done + (parts[at + 1]!.startsWith('\n') ? opened.replace(/\n$/, '') : opened);
    }, '')
    .replace(/(\{\{[<%])\/\*([^{}]*)\*\/([>%]\}\})/g, '$1$2$3')
    .replace(/\{\{[<%] ?param "?([\w.-]+)"? ?[>%]\}\}/g, (tag, name) =>
      asString(param?.(name) ?? tag).slice(0, 200),
    );
}

/** Replaces shortcodes and Liquid with Markdown. An unknown tag is dropped, and the text inside it is kept. */
export function expandTemplates(source: string, { param, mdx = false }: RenderOptions): string {
  if (!mdx && !MAY_NEED_WORK.test(source)) return source;
  const scope = new LiquidScope(param);
  const readDialects = dialectReader(mdx);
  let left = MAX_OUTPUT;

  function expandAll(nodes: TemplateNode[], depth: number): string {
    if (depth > MAX_NESTING) throw new TooComplex(`its shortcodes nest more than ${MAX_NESTING} deep`);
    let output = '';
    left -= COST_OF_A_NODE;
    for (const node of nodes) {
      const text = expand(node, depth);
      left -= Math.max(text.length, node.text.length) + COST_OF_A_NODE;
      if (left < 0) break;
      output += text;
    }
    if (left < 0) throw new TooComplex('its shortcodes expand to too much text');
    return output;
  }

  function expand({ kind, text, tag, inner = [] }: TemplateNode, depth: number): string {
    if (kind === 'code') return expandInCode(text, param);
    // Markdown would show a comment that starts within a paragraph and runs past its end.
    if (kind === 'hidden') return text[0] === '<' ? text.replace(/\n(?:[ \t>]*\n)+/g, '\n') : '';
    if (!tag) return readDialects(text);
    const expandInner = () => expandAll(inner, depth + 1);
    switch (tag.name) {
      case '':
        return asString(scope.evaluate(tag.rest) ?? expandInCode(text, param).replace('{{<', '{{&lt;'));
      case 'raw':
        return inner.map((node) => node.text).join('');
      case 'param':
        return asString(param?.(tag.positional[0] ?? ''));
      case 'assign': {
        const [, name = '', expression = ''] = /^([\w-]+)\s*=([^]*)/.exec(tag.rest) ?? [];
        scope.variables.set(name, scope.evaluate(expression) ?? '');
        return '';
      }
      case 'for': {
        const [name = '', , list = ''] = tag.positional;
        const items = scope.evaluate(list);
        if (!Array.isArray(items)) return expandInner();
        return items.map((item) => (scope.variables.set(name, item), expandInner())).join('');
      }
      default:
        return SHORTCODES.get(tag.name)?.(tag, expandInner()) ?? expandInner();
    }
  }

  return expandAll(nest(splitSource(source, mdx)), 0);
}
