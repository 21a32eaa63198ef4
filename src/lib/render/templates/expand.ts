import { LIMITS, MAX_NESTING } from '../../document/limits.ts';
import { markdownToHtml } from '../markdown-to-html.ts';
import { Formulas } from '../maths/formulas.ts';
import { TooComplex } from '../too-complex.ts';
import type { LossKind, RenderOptions } from '../types.ts';
import { dialectReader, mdxValues, quotedHtml } from './dialects.ts';
import { expandInCode } from './expand-code.ts';
import { dedent, indentAt, indentBy, outdentBy } from './indentation.ts';
import { asString, LiquidScope, SITE_ROOT } from './liquid.ts';
import { nest, type TemplateNode } from './nest.ts';
import type { Tag } from './parse-tag.ts';
import type { Shortcode, ShortcodeCall } from './shortcode.ts';
import { BUILT_IN_SHORTCODES, byName, figure, IMAGE_FILE } from './shortcodes.ts';
import { splitSource, type Piece, type SplitOptions } from './split-source.ts';
import { wikiLink } from './wiki-links.ts';

const MAY_NEED_WORK = /[{$^]|<!--|<script|:::|::github|\[\[|\\[([]|%%|```math|\[toc\]/i;
const MAX_OUTPUT = 2 * LIMITS.document.bytes;
const COST_OF_A_NODE = 20;
const BUILT_IN = byName(BUILT_IN_SHORTCODES);

/** Sites name their own players freely: "youtubeEmbed" and "lite-youtube" → "youtube". */
const serviceIn = (name: string) =>
  /^(?:embed|lite|responsive)?[-_]?(youtube|vimeo|bilibili|tweet|gist)[-_]?(?:embed|lite|player|video)?$/.exec(
    name,
  )?.[1] ?? '';

/** Whether the front matter says that the entry has formulas, or that it has none. */
function mathsSetting(param: RenderOptions['param']): boolean | undefined {
  if (['math', 'mathjax', 'katex', 'use_math'].some((key) => param?.(key) === 'true')) return true;
  // Only this key: `mathjax: false` often means that the theme used another typesetter.
  return param?.('math') === 'false' ? false : undefined;
}

/** `shortcodes` win over the built-in ones, and a later one over an earlier. */
type ExpandOptions = RenderOptions & { shortcodes?: readonly Shortcode[] };

/** One document on its way from shortcodes, Liquid and other generators' dialects to Markdown. */
class Expansion {
  readonly #source: string;
  readonly #options: RenderOptions;
  readonly #formulas: Formulas;
  readonly #split: SplitOptions;
  readonly #scope: LiquidScope;
  readonly #added: Map<string, Shortcode>;
  readonly #readDialects: (prose: string) => string;
  readonly #notes: string[] = [];
  #references?: Set<string>;
  #left = MAX_OUTPUT;
  #depth = 0;

  constructor(source: string, options: ExpandOptions, formulas: Formulas) {
    const { mdx = false, param, report, shortcodes = [] } = options;
    this.#source = source;
    this.#options = options;
    this.#formulas = formulas;
    this.#split = { mdx, maths: mathsSetting(param) };
    this.#scope = new LiquidScope(param);
    this.#added = byName(shortcodes);
    this.#readDialects = dialectReader(mdx, report);
  }

  run(): string {
    const pieces = splitSource(this.#source, this.#split);
    if (this.#split.mdx) {
      const fill = mdxValues(this.#source);
      for (const piece of pieces)
        if (piece.kind === 'text' || piece.kind === 'tag') piece.text = fill(piece.text);
    }
    const markdown = this.#all(nest(pieces));
    return this.#notes.map((note, at) => `[^inline-${at + 1}]: ${note}\n\n`).join('') + markdown;
  }

  #report(kind: LossKind, { text, at }: Piece, message: string): void {
    this.#options.report?.({ kind, source: text, at, message });
  }

  /** Reads a text that sits within a piece, at the offset `at`. */
  #within(text: string, at: number, raw = false): string {
    const pieces = splitSource(text, { ...this.#split, raw });
    for (const piece of pieces) piece.at += at;
    return raw
      ? pieces.map((piece) => (piece.kind === 'formula' ? this.#one(piece) : piece.text)).join('')
      : this.#all(nest(pieces));
  }

  #all(nodes: TemplateNode[]): string {
    if (this.#depth++ > MAX_NESTING)
      throw new TooComplex(`its shortcodes nest more than ${MAX_NESTING} deep`);
    let output = '';
    this.#left -= COST_OF_A_NODE;
    for (const node of nodes) {
      const text = this.#one(node);
      this.#left -= Math.max(text.length, node.text.length) + COST_OF_A_NODE;
      if (this.#left < 0) break;
      output += text;
    }
    if (this.#left < 0) throw new TooComplex('its shortcodes expand to too much text');
    this.#depth--;
    return output;
  }

  #one(node: TemplateNode): string {
    const { kind, text, at, tag } = node;
    switch (kind) {
      case 'code':
        return this.#code(node);
      case 'hidden':
        return this.#hidden(node);
      case 'formula':
        return this.#formulas.hold({ ...node.formula!, source: text, at });
      case 'wiki':
        return this.#wiki(node);
      case 'note':
        return this.#footnote(text.slice(2, -1), at + 2);
      default:
        return tag ? this.#tag(node, tag) : this.#readDialects(text);
    }
  }

  #footnote(text: string, at: number): string {
    return `[^inline-${this.#notes.push(this.#within(text, at).replace(/\n[ \t>]*/g, ' '))}]`;
  }

  #wiki({ text, at }: Piece): string {
    // `[[1]]` is a reference in brackets where the text defines `[1]`.
    this.#references ??= new Set(this.#source.match(/^\[[^[\]\n]+\](?=:)/gm));
    if (this.#references.has(text.slice(1, -1))) return text;
    return wikiLink(text, (label) => this.#within(label, at));
  }

  #code({ text, at }: Piece): string {
    const [, indent, tex] = /^([ \t>]*)```math[ \t]*(\n[^]*)\n[ \t>]*```\s*$/.exec(text) ?? [];
    if (indent === undefined || this.#split.maths === false) return expandInCode(text, this.#options.param);
    return indentBy(
      `${indent}\n${this.#formulas.hold({ tex: outdentBy(tex!, indent), display: true, source: text, at })}\n`,
      indent,
    );
  }

  #hidden(piece: Piece): string {
    const { text, at } = piece;
    if (text[0] === '%')
      this.#report('syntax', piece, 'The text between %% and %% is a comment, and is left out.');
    if (text.startsWith('<Fragment')) return quotedHtml(text);
    const gist = /^<script[^>]*\ssrc=["']?(?:https?:)?(\/\/gist\.github\.com\/[\w/-]+)\.js/.exec(text)?.[1];
    if (gist) return `<a href="https:${gist}">https:${gist}</a>`;
    const [, type, tex = ''] = /^<script type=["']math\/tex([^>]*)>([^]*)<\/script>$/.exec(text) ?? [];
    if (type !== undefined) {
      const bare = tex.replace(/%? ?<!\[CDATA\[|%? ?\]\]>/g, '');
      return this.#formulas.hold({ tex: bare, display: type.includes('display'), source: bare, at });
    }
    // Markdown would show a comment that starts within a paragraph and runs past its end.
    return text[0] === '<' ? text.replace(/\n(?:[ \t>]*\n)+/g, '\n') : '';
  }

  #tag(node: TemplateNode, tag: Tag): string {
    const { inner = [] } = node;
    const scope = this.#scope;
    switch (tag.name) {
      case '':
        return this.#value(node, tag.rest);
      case 'raw':
        return inner
          .map(({ kind, text, at }) => (kind === 'tag' ? text : this.#within(text, at, true)))
          .join('');
      case 'param':
        return asString(this.#options.param?.(tag.positional[0] ?? '') ?? this.#missing(node));
      case 'assign': {
        const [, name = '', expression = ''] = /^([\w-]+)\s*=([^]*)/.exec(tag.rest) ?? [];
        scope.variables.set(name, scope.evaluate(expression) ?? '');
        return '';
      }
      case 'capture':
        scope.variables.set(tag.positional[0] ?? '', this.#all(inner));
        return '';
      case 'for': {
        const [name = '', , list = ''] = tag.positional;
        const items = scope.evaluate(list);
        if (Array.isArray(items))
          return items.map((item) => (scope.variables.set(name, item), this.#all(inner))).join('');
        this.#report(
          'shortcode',
          node,
          `The loop over "${list}" has no list to run through. Its text is shown once.`,
        );
        return this.#all(inner);
      }
      default:
        return this.#shortcode(node, tag);
    }
  }

  #missing(piece: Piece): string {
    this.#report('shortcode', piece, 'It has no value here, and is left out.');
    return '';
  }

  #value(piece: Piece, expression: string): string {
    const { text, at } = piece;
    const value = this.#scope.evaluate(expression);
    const term = expression.split('|')[0]!.trim();
    if (value === '' && /^(?:site|page)\./.test(term) && !SITE_ROOT.test(term)) return this.#missing(piece);
    if (value !== undefined) return asString(value);
    // Whatever starts an address stood for a folder of the old site.
    const startsAddress = /(?:\]\(|\]: |=["'])$/.test(this.#source.slice(Math.max(0, at - 3), at));
    if (startsAddress && this.#source[at + text.length] === '/') return this.#missing(piece);
    const shown = expandInCode(text, this.#options.param);
    if (shown === text) this.#report('shortcode', piece, 'It has no value here, and is shown as typed.');
    return shown.replace('{{<', '{{&lt;');
  }

  /** An unknown tag is dropped. The text inside it is kept, and so is an image that it names. */
  #shortcode(node: TemplateNode, written: Tag): string {
    const included = /^(?:include|include_cached|partial|render)$/.test(written.name)
      ? written.positional[0]
      : undefined;
    const name = included?.replace(/^.*\/|\.\w+$/g, '').toLowerCase() ?? written.name;
    const shortcode = this.#added.get(name) ?? BUILT_IN.get(name) ?? BUILT_IN.get(serviceIn(name));
    if (!shortcode && SITE_ROOT.test(name)) return '';
    const indent = indentAt(this.#source, node.at);
    const verbatim = shortcode?.content === 'verbatim';
    const content = outdentBy(this.#all(node.inner ?? []), indent);
    const call = this.#call(
      node,
      { ...written, name, positional: written.positional.slice(included ? 1 : 0) },
      verbatim ? content : dedent(content),
    );
    const called = included ? `The include "${included}"` : `The shortcode "${name}"`;
    try {
      if (shortcode) return indentBy(shortcode.render(call), indent);
    } catch (error) {
      if (error instanceof TooComplex) throw error;
      this.#report('shortcode', node, `${called} is left out: ${(error as Error).message}.`);
      return indentBy(call.inner, indent);
    }
    const image = [...call.named.values(), ...call.positional].find((value) => IMAGE_FILE.test(value));
    const kept = call.inner.trim() ? call.inner : image ? '' : call.get('text content');
    const outcome = kept ? 'Its text is kept' : image ? 'Its image is shown' : 'It is left out';
    this.#report('shortcode', node, `${called} is unknown. ${outcome}.`);
    if (kept || !image) return indentBy(kept || call.inner, indent);
    call.named.set('src', image);
    return indentBy(figure({ ...call, positional: [] }), indent);
  }

  #call({ text, at }: Piece, tag: Tag, inner: string): ShortcodeCall {
    const scope = this.#scope;
    // In Liquid an argument without quotation marks may name a variable.
    const valueOf = (value: string) =>
      text[1] === '%' && /^[\w.-]+$/.test(value) && text.includes(`=${value}`)
        ? asString(scope.evaluate(value) ?? value)
        : scope.fill(value);
    const named = new Map([...tag.named].map(([key, value]) => [key, valueOf(value)]));
    const positional = tag.positional.map((value) => scope.fill(value));
    return {
      ...tag,
      named,
      positional,
      inner,
      get: (names, position = -1) =>
        names
          .split(' ')
          .map((key) => named.get(key))
          .find(Boolean) ??
        positional[position] ??
        '',
      inline: (markdown) =>
        markdownToHtml(this.#within(markdown.replace(/\s+/g, ' ').trim(), at, true)).replace(
          /<\/?p>|\n/g,
          '',
        ),
      footnote: (markdown) => this.#footnote(markdown, at),
      formula: (tex, display) => this.#formulas.hold({ tex, display, source: tex, at }),
    };
  }
}

/** Replaces shortcodes, Liquid and other generators' dialects with Markdown. Formulas wait in `formulas`. */
export function expandTemplates(body: string, options: ExpandOptions, formulas = new Formulas()): string {
  if (!options.mdx && !MAY_NEED_WORK.test(body)) return body;
  return new Expansion(body.replace(/\r\n?/g, '\n'), options, formulas).run();
}
