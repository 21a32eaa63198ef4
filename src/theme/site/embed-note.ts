import { pluginRendering } from '../../features/extensions/server/hooks.ts';
import type { Entry } from '../../lib/catalog/entry.ts';
import type { Published } from '../../lib/catalog/published.ts';
import { renderOptions } from '../../lib/catalog/render-options.ts';
import { linkedEntry } from '../../lib/catalog/resolve-url.ts';
import { readEntryDocument } from '../../lib/content-backend.ts';
import { decodePath } from '../../lib/document/address.ts';
import { partOf } from '../../lib/render/embedded-notes.ts';
import { frontmatterParam } from '../../lib/render/frontmatter-param.ts';
import { escapeHtml } from '../../lib/render/html/tree.ts';
import { renderMarkdown } from '../../lib/render/render-markdown.ts';
import { TooComplex } from '../../lib/render/too-complex.ts';
import type { EmbeddedNote } from '../../lib/render/types.ts';

const MAX_LENGTH = 50_000;

/** What `![[note#part]]` in `from` shows: only ever a published entry. Its own embeds stay links, so none can loop. */
export async function embedNote(
  view: Published,
  from: Pick<Entry, 'path' | 'url' | 'collection' | 'aliases'>,
  address: string,
): Promise<EmbeddedNote | undefined> {
  const entry = linkedEntry(view, from, address);
  if (!entry) return undefined;
  const { body, frontmatter } = await readEntryDocument(entry);
  const id = /\]\]#(.+)/.exec(address)?.[1];
  let text: string | undefined;
  try {
    text = id ? partOf(body, decodePath(id)) : body;
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
  }
  if (!text?.trim() || text.length > MAX_LENGTH) return undefined;
  const options = {
    ...renderOptions(view, entry),
    ...(await pluginRendering(false)),
    param: frontmatterParam(frontmatter),
  };
  const { html, hasDiagram, hasMaths, inlineStyles } = await renderMarkdown(text, options);
  // Its ids belong to its own page. Quotation marks in text are escaped, so these match only attributes.
  const borrowed = html
    .replace(/ (?:id|aria-describedby|aria-labelledby)="[^"]*"/g, '')
    .replaceAll(' href="#', () => ` href="${escapeHtml(entry.url)}#`);
  return { html: borrowed, hasDiagram, hasMaths, inlineStyles };
}
