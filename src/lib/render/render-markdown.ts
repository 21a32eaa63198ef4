import type { MarkedExtension } from 'marked';
import { RTL_LETTER } from '../document/direction.ts';
import { finishCodeBlocks } from './code-blocks.ts';
import { decorate } from './html/decorate.ts';
import { unlinkDeadEnds } from './html/dead-links.ts';
import {
  anchorHeadings,
  dropRepeatedTitle,
  listHeadings,
  prefixOtherIds,
  rankBelowTitle,
} from './html/headings.ts';
import { filterHtml } from './html/filter-html.ts';
import { placeMedia } from './html/media.ts';
import { rewriteText, type TextRule } from './html/rewrite-text.ts';
import { sizeImages } from './html/size-images.ts';
import { element, elementsIn, serialise, textOf } from './html/tree.ts';
import { markdownToHtml } from './markdown-to-html.ts';
import { Formulas } from './maths/formulas.ts';
import { plainText } from './plain-text.ts';
import { answered } from './templates/added-shortcodes.ts';
import { expandTemplates } from './templates/expand.ts';
import type { Shortcode } from './templates/shortcode.ts';
import { EMBED_MARK } from './templates/wiki-links.ts';
import { TooComplex } from './too-complex.ts';
import type { Rendered, RenderOptions } from './types.ts';

const CJK = /[\u3000-\u9fff\uac00-\ud7a3\uff00-\uffef]/;
const EMOJI_CODE = /(?<![a-zA-Z\d:]):(?:[+-]1|\d*[a-z][\w-]{0,40}|100):(?![a-zA-Z\d])/;

const WORDS_A_MINUTE = 230;
const IDEOGRAPHS_A_MINUTE = 450;

const isIdeograph = (code: number) => code >= 0x3040 && code <= 0x9fff;

/** Chinese and Japanese have no spaces, so they are counted by the character. */
function readingMinutes(text: string): number {
  let words = 0;
  let ideographs = 0;
  let inWord = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const letter = code > 32 && !isIdeograph(code);
    if (isIdeograph(code)) ideographs++;
    if (letter && !inWord) words++;
    inWord = letter;
  }
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + ideographs / IDEOGRAPHS_A_MINUTE));
}

/** From an entry's body to HTML that is safe to put on a page. Runs in the Worker and in the browser. */
export async function renderMarkdown(body: string, options: RenderOptions = {}): Promise<Rendered> {
  try {
    return await render(body, options);
  } catch (error) {
    // A RangeError is a stack that overflowed, in a regular expression or a recursion.
    if (error instanceof RangeError) return unformatted(body, 'it is too intricate', options);
    if (error instanceof TooComplex) return unformatted(body, error.message, options);
    throw error;
  }
}

/** The owner's shortcodes that a text may use. Without one, the template engine is not loaded. */
async function ownShortcodes(source: string, { templates = {}, param }: RenderOptions): Promise<Shortcode[]> {
  if (Object.keys(templates).length === 0) return [];
  const names = source.matchAll(
    /(?:\{\{[<%]?|\{%-?|<(?=[A-Z]))\s{0,9}(?:include\w* +["']?(?:[\w-]+\/)*)?([\w-]+)/g,
  );
  const used = new Set(Array.from(names, ([, name]) => name!.toLowerCase()));
  const wanted = Object.entries(templates).filter(([name]) => used.has(name.toLowerCase()));
  if (wanted.length === 0) return [];
  const { ownerShortcode } = await import('./templates/owner-shortcodes.ts');
  return wanted.map(([name, template]) => ownerShortcode(name, template, param));
}

/** Loads the syntax that only some texts use. */
async function syntaxFor(markdown: string, { smartPunctuation }: RenderOptions) {
  const extensions: MarkedExtension[] = [];
  const rules: TextRule[] = [];
  if (CJK.test(markdown)) {
    const { cjkSyntax, joinWrappedLines } = await import('./syntax/cjk.ts');
    extensions.push(...cjkSyntax());
    rules.push(joinWrappedLines);
  }
  if (/^[ \t>]*:[ \t]/m.test(markdown))
    extensions.push((await import('./syntax/definition-lists.ts')).definitionLists);
  if (EMOJI_CODE.test(markdown)) {
    const { emojiCodes, escapedColons } = await import('./syntax/emoji.ts');
    extensions.push(escapedColons);
    rules.push(emojiCodes);
  }
  if (smartPunctuation) rules.push((await import('./syntax/smart-punctuation.ts')).smartPunctuation);
  return { extensions, rules };
}

async function render(body: string, options: RenderOptions): Promise<Rendered> {
  const { title, processors = [], report, resolveUrl = (url) => url } = options;
  let source = body;
  for (const { markdown } of processors) source = (await markdown?.(source)) ?? source;
  const formulas = new Formulas();
  const own = await ownShortcodes(source, options);
  const using = (more: Shortcode[]) => ({ ...options, shortcodes: [...more, ...own] });
  const tryOut = (more: Shortcode[]) => expandTemplates(source, { ...using(more), report: undefined });
  source = expandTemplates(source, using(await answered(options.added, tryOut)), formulas);
  const { extensions, rules } = await syntaxFor(source, options);
  let html = markdownToHtml(source, options.mdx, extensions);
  for (const processor of processors) html = (await processor.html?.(html)) ?? html;

  const root = filterHtml(html, (url) => resolveUrl(formulas.restore(url)), report, options.classes);
  const placed = formulas.place(root);
  if (title !== undefined) dropRepeatedTitle(root, title);
  const elements = elementsIn(root);
  if (title !== undefined) rankBelowTitle(elements);
  const anchored = anchorHeadings(elements);
  prefixOtherIds(elements, anchored);
  unlinkDeadEnds(elements, report);
  placeMedia(elements);
  decorate(elements, options.labels);
  if (options.imageAt) sizeImages(elements, options.imageAt);
  const styled = placed.length > 0 && (await import('./maths/typeset.ts')).typesetFormulas(placed, options);
  // After the anchors, which come from a heading as it was typed.
  if (rules.length > 0) rewriteText(root, rules);
  if (options.direction === 'rtl' || RTL_LETTER.test(html))
    (await import('./html/directions.ts')).markDirections(root, options.direction ?? 'ltr');
  const hasDiagram = await finishCodeBlocks(elements, options.plainCode);
  const notes = html.includes(EMBED_MARK)
    ? await (await import('./embedded-notes.ts')).placeNotes([root, ...elements], options.embed)
    : [];
  return {
    html: serialise(root.children),
    headings: listHeadings(anchored),
    minutes: readingMinutes(textOf(root)),
    hasDiagram: hasDiagram || notes.some((note) => note.hasDiagram),
    hasMaths: placed.length > 0 || notes.some((note) => note.hasMaths),
    inlineStyles: hasDiagram || styled || notes.some((note) => note.inlineStyles),
  };
}

function unformatted(body: string, cause: string, { report }: RenderOptions): Rendered {
  const text = plainText(body);
  const refusal = `This text is shown without its formatting because ${cause}.`;
  report?.({ kind: 'too-complex', source: '', at: 0, message: refusal });
  const html = serialise([element('p', { class: 'alert alert-note' }, [refusal]), element('p', {}, [text])]);
  return {
    html,
    headings: [],
    minutes: readingMinutes(text),
    hasDiagram: false,
    hasMaths: false,
    inlineStyles: false,
    refusal,
  };
}
