import { lineAt } from '../document/document-error.ts';
import { MAX_NESTING } from '../document/limits.ts';
import { TooDeep } from './too-complex.ts';

/** Each level takes a character at the start of a line, so only a text with such a line needs to be parsed. */
const LONG_PREFIX = new RegExp(`^[ \\t>*+\\-\\d.)]{${MAX_NESTING}}`, 'm');

/** Near which line the quotations and lists nest too deep to be rendered. Undefined if they don't. */
export async function tooDeepAt(text: string): Promise<number | undefined> {
  const at = text.search(LONG_PREFIX);
  if (at === -1) return undefined;
  const { markdownToHtml } = await import('./markdown-to-html.ts');
  try {
    markdownToHtml(text);
    return undefined;
  } catch (error) {
    return error instanceof TooDeep ? lineAt(text, at) : undefined;
  }
}
