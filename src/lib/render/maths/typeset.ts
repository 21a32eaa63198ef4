import { decodeHTMLStrict } from 'entities/decode';
import { Parser } from 'htmlparser2';
import temml from 'temml';
import { element, elementsIn, serialise, textOf, type HtmlElement } from '../html/tree.ts';
import type { RenderOptions } from '../types.ts';
import type { PlacedFormula } from './formulas.ts';

/** In characters of MathML, since a short formula may expand through its macros. */
const BUDGET = 4_000_000;
const COST_OF_A_FAILURE = 2000;

/** What MathJax and KaTeX know, and Temml does not. */
const MACROS = {
  '\\require': '\\@firstoftwo{}{#1}',
  '\\mbox': '\\text{#1}',
  '\\bbox': '#1',
  '\\KaTeX': '\\text{KaTeX}',
  '\\textbackslash': '\\backslash',
};

/** Undoes the escapes with which a writer got a formula past a Markdown that knew no maths. */
function asMeant(written: string): string {
  let tex = written.includes('&') ? decodeHTMLStrict(written) : written;
  if (tex.includes('\\\\}')) tex = tex.replace(/\\\\([{}])/g, '\\$1');
  const subscriptsEscaped = !/(?<!\\)_/.test(tex) || /\\_[{\\]|\}\\_/.test(tex);
  return tex
    .replace(/\\text\{[^{}]*\}/g, (text) => text.replace(/(?<!\\)(?:#(?!\d)|%)/g, '\\$&'))
    .replace(/\\{3,4}(?=\s|$)/g, '\\\\')
    .replace(/(?<!\\)\\\*/g, '*')
    .replace(/\\(?:text\w*|mathrm|mathtt|operatorname)\{[^{}]*\}|\\_/g, (found) =>
      found === '\\_' && subscriptsEscaped ? '_' : found,
    )
    .replace(/\\(begin|end)\{eqnarray(\*?)\}/g, '\\$1{align$2}');
}

/** Spells out what MathJax forgives: `\text{a_b & c}`, `x_\max` and `x^\vec{y}`. */
const strictly = (tex: string) =>
  tex
    .replace(/\\text\{[^{}$]*\}/g, (text) =>
      text.includes('\\(') ? text : text.replace(/(?<!\\)[_&]/g, '\\$&'),
    )
    .replace(
      /(?<!\\)([_^])(\\(?:max|min|sup|inf|log|exp)(?![a-zA-Z])|\\(?:vec|hat|bar|tilde|dot|overline)\{[^{}]*\})/g,
      '$1{$2}',
    );

/** Temml's markup goes through the same tree as the rest, which is what keeps text from becoming a tag. */
function parse(markup: string): HtmlElement {
  const open = [element('div')];
  new Parser(
    {
      onopentag(tag, attributes) {
        const node = element(tag, attributes);
        open.at(-1)!.children.push(node);
        open.push(node);
      },
      onclosetag: () => void open.pop(),
      ontext: (text) => void open.at(-1)!.children.push(text),
    },
    { xmlMode: true },
  ).end(markup);
  return open[0]!;
}

const hasClass = (node: HtmlElement, name: string) => node.attributes.class?.split(' ').includes(name);

/** Typesets formulas in their order, in which macros and equation numbers carry over. */
class Typesetter {
  readonly labels = new Map<string, string>();
  readonly #references: ReadonlyMap<string, string>;
  readonly #macros: Record<string, unknown>;
  #equations = 0;
  #left = BUDGET;

  constructor(macros: Record<string, string>, references: ReadonlyMap<string, string> = new Map()) {
    const own = Object.entries(macros).map(([name, tex]) => [name.replace(/^\\?/, '\\'), tex]);
    this.#macros = { ...MACROS, ...Object.fromEntries(own) };
    this.#references = references;
  }

  /** The `math` element, or why there is none. */
  typeset({ tex, display }: PlacedFormula): HtmlElement | string {
    if (this.#left < 0) return 'the page has too many formulas';
    const labels: string[] = [];
    const source = strictly(asMeant(tex))
      .replace(/\\(eq)?ref\{([^{}]*)\}/g, (_, eq: string | undefined, label: string) => {
        const number = this.#references.get(label) ?? '?';
        return `\\text{${eq ? `(${number})` : number}}`;
      })
      .replace(/\\label\{([^{}]*)\}/g, (_, label: string) => `\\label{l${labels.push(label) - 1}}`)
      .replace(
        /\\(?:re)?newcommand\*?\s*\{?(\\[a-zA-Z]+)\}?\s*(?:\[(\d)\])?(?=\s*\{)/g,
        (_, name, count = 0) => {
          return `\\gdef${name}${'#1#2#3#4#5#6#7#8#9'.slice(0, 2 * count)}`;
        },
      )
      .replace(/\\def(?=\s*\\)/g, '\\gdef')
      .replace(
        /\\DeclareMathOperator(\*?)\s*\{?(\\[a-zA-Z]+)\}?\s*(\{(?:[^{}]|\{[^{}]*\})*\})/g,
        '\\gdef$2{\\operatorname$1$3}',
      );
    try {
      const markup = temml.renderToString(source, {
        displayMode: display || /\\tag\b|\\begin\{(?:align\*?|equation\*?|gather\*?|CD)\}/.test(source),
        throwOnError: true,
        macros: this.#macros,
        maxSize: [20, 200],
        wrap: display ? 'none' : 'tex',
      });
      this.#left -= markup.length;
      return this.#finish(parse(markup).children[0] as HtmlElement, labels);
    } catch (error) {
      this.#left -= COST_OF_A_FAILURE + tex.length;
      return error instanceof Error
        ? error.message.replace(/ at (?:position|end of input)[^]*/, '').trim()
        : 'unknown';
    }
  }

  /** Temml leaves numbering to a script and a CSS counter, which a feed reader has neither of. */
  #finish(math: HtmlElement, labels: string[]): HtmlElement {
    const all = elementsIn(math);
    for (const row of all.filter(({ tag }) => tag === 'mtr')) {
      const inside = elementsIn(row);
      const counted = inside.find((node) => hasClass(node, 'tml-eqn'));
      if (counted) Object.assign(counted, element('span', {}, [`(${++this.#equations})`]));
      const number = counted ?? inside.find((node) => hasClass(node, 'tml-tag'));
      const id = [row, ...inside].find(({ attributes }) => attributes.id)?.attributes.id;
      const label = id && labels[Number(id.slice(1))];
      if (number && label) this.labels.set(label, textOf(number).replace(/[^\w.*'-]/g, ''));
    }
    for (const { attributes } of all) delete attributes.id;
    // The stylesheet says the same, so a page of simple formulas needs no inline styles.
    delete math.attributes.style;
    // A wide one scrolls, which the keyboard must be able to do.
    if (math.attributes.display) math.attributes.tabindex = '0';
    return math;
  }
}

/** Puts MathML in each formula's place; one that does not parse stays as code. Returns whether any has inline styles. */
export function typesetFormulas(
  formulas: PlacedFormula[],
  { report, mathsMacros = {} }: RenderOptions,
): boolean {
  const rehearsal = new Typesetter(mathsMacros);
  // A reference may come before its equation.
  if (formulas.some(({ tex }) => /\\(?:eq)?ref\{/.test(tex)))
    formulas.forEach((one) => rehearsal.typeset(one));
  const typesetter = new Typesetter(mathsMacros, rehearsal.labels);
  let styled = false;
  for (const formula of formulas) {
    const math = typesetter.typeset(formula);
    const { node, source, at } = formula;
    if (typeof math === 'string') {
      node.attributes = { class: 'formula-source', title: math };
      report?.({ kind: 'formula', source, at, message: `The formula is shown as typed: ${math}.` });
      continue;
    }
    const markup = serialise(math.children);
    styled ||= markup.includes(' style="');
    Object.assign(node, math, { children: [textOf(math)], markup });
  }
  return styled;
}
