import type { ParsedDocument } from '../lib/document/parse-document.ts';
import { readDocument } from '../lib/document/read-document.ts';
import { frontmatterParam } from '../lib/render/frontmatter-param.ts';
import { markdownToHtml } from '../lib/render/markdown-to-html.ts';
import { expandTemplates } from '../lib/render/templates/expand.ts';
import { TooComplex } from '../lib/render/too-complex.ts';

/** Broken front matter is the catalog's to report. What is below it still counts. */
function leniently(text: string): ParsedDocument {
  try {
    return readDocument(text);
  } catch {
    return { frontmatter: {}, body: text };
  }
}

/** An entry too complex to render is shown as plain text, and has no elements. */
export function unlessTooComplex<Result>(work: () => Result, otherwise: Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooComplex || error instanceof RangeError) return otherwise;
    throw error;
  }
}

/** An entry as the site's renderer sees it before the HTML filter, so that both agree on what is code, a link or an image. */
export function entryHtml({ path, text }: { path: string; text: string }): string {
  const { frontmatter, body } = leniently(text);
  const mdx = /\.mdx$/i.test(path);
  const param = frontmatterParam(frontmatter);
  return unlessTooComplex(() => markdownToHtml(expandTemplates(body, { mdx, param }), mdx), '');
}
