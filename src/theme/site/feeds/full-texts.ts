import { pluginRendering } from '../../../features/extensions/server/hooks.ts';
import type { Entry } from '../../../lib/catalog/entry.ts';
import type { Published } from '../../../lib/catalog/published.ts';
import { renderOptions } from '../../../lib/catalog/render-options.ts';
import { storedWithin } from '../../../lib/catalog/stored-bytes.ts';
import { readEntryDocument } from '../../../lib/content-backend.ts';
import { decodeText } from '../../../lib/document/encoding.ts';
import { parseDocument, type ParsedDocument } from '../../../lib/document/parse-document.ts';
import { frontmatterParam } from '../../../lib/render/frontmatter-param.ts';
import { renderMarkdown } from '../../../lib/render/render-markdown.ts';
import { withAbsoluteUrls } from './absolute.ts';

/** In characters: the Markdown that one feed renders, which bounds its time, and the HTML, which bounds its size. */
const BUDGET = { each: 200_000, source: 500_000, html: 1_000_000 };

/** Bodies that sync has yet to copy come from the backend, and the Free plan allows 50 requests. */
const MOST_FETCHED = 10;

export interface FullTexts {
  /** By entry, as far as the budget goes, newest first. */
  texts: Map<Entry, string>;
  /** False if a text could not be had just now, so that the feed must not be cached. */
  complete: boolean;
}

export async function fullTexts(view: Published, entries: Entry[], origin: string): Promise<FullTexts> {
  const result: FullTexts = { texts: new Map(), complete: true };
  const left = { ...BUDGET, fetched: MOST_FETCHED };
  const shas = entries.map(({ sha }) => sha);
  const copies = await storedWithin(shas, BUDGET.each, BUDGET.source).catch((error: unknown) =>
    console.error(error),
  );
  const plugins = await pluginRendering(false);

  async function documentOf(entry: Entry): Promise<ParsedDocument | undefined> {
    const copy = copies?.get(entry.sha);
    if (copy !== undefined) return copy ? parseDocument(decodeText(copy).text) : undefined;
    if (left.fetched-- > 0) return readEntryDocument(entry);
    result.complete = false;
    return undefined;
  }

  for (const entry of entries) {
    try {
      const document = await documentOf(entry);
      if (!document || document.body.length > Math.min(left.each, left.source)) continue;
      left.source -= document.body.length;
      const param = frontmatterParam(document.frontmatter);
      const { html } = await renderMarkdown(document.body, {
        ...renderOptions(view, entry),
        param,
        ...plugins,
        plainCode: true,
        // A feed reader knows nothing of the page around the text.
        direction: 'ltr',
      });
      const text = withAbsoluteUrls(html, origin + entry.url);
      if (text.length > left.html) continue;
      left.html -= text.length;
      result.texts.set(entry, text);
    } catch (error) {
      console.error(`${entry.path} is in a feed without its text.`, error);
      result.complete = false;
      left.fetched = 0;
    }
  }
  return result;
}
