import { isPublic, type Entry } from '../../lib/catalog/entry.ts';
import { renderOptions } from '../../lib/catalog/render-options.ts';
import { resolveUrl } from '../../lib/catalog/resolve-url.ts';
import { getPublished } from '../../lib/content-api.ts';
import type { ParsedDocument } from '../../lib/document/parse-document.ts';
import { pluginRendering, pluginSheets } from '../../features/extensions/server/hooks.ts';
import { frontmatterParam } from '../../lib/render/frontmatter-param.ts';
import { renderMarkdown } from '../../lib/render/render-markdown.ts';
import type { Rendered } from '../../lib/render/types.ts';
import { shownFields, type ShownField } from './shown-fields.ts';

export interface RenderedEntry extends Rendered {
  fields?: ShownField[];
  /** The addresses of the plugins' styles that it needs. */
  stylesheets?: string[];
}

/** Call it in a page's front matter: a diagram or formula changes the response's headers, which go out before any component. */
export async function renderEntry(
  entry: Entry,
  document: ParsedDocument,
  locals: App.Locals,
  resolve?: (href: string) => string,
): Promise<RenderedEntry> {
  const view = getPublished();
  const resolveHref = resolve ?? ((href: string) => resolveUrl(view, entry, href));
  // Only a preview maps addresses itself, and its text may not be what readers have.
  const isHidden = Boolean(resolve) || !isPublic(entry, Date.now());
  const rendered = await renderMarkdown(document.body, {
    ...renderOptions(view, entry),
    ...(resolve && { resolveUrl: resolve }),
    embed: async (address) => (await import('./embed-note.ts')).embedNote(view, entry, address),
    param: frontmatterParam(document.frontmatter),
    ...(await pluginRendering(isHidden)),
  });
  if (rendered.inlineStyles) locals.inlineStyles = true;
  // The editor's preview changes under the page that was made for it.
  const stylesheets = (await pluginSheets(isHidden))
    .filter(({ classes }) => isHidden || classes.some((name) => rendered.html.includes(name)))
    .map(({ href }) => href);
  return { ...rendered, stylesheets, fields: shownFields(view, entry, document.frontmatter, resolveHref) };
}
