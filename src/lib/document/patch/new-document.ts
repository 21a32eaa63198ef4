import { usualLineEnd } from '../lines.ts';
import { parseDocument } from '../parse-document.ts';
import { toValues } from './patch-frontmatter.ts';
import { writeFrontmatter } from './write-frontmatter.ts';

/** A whole file: YAML with the keys as given (null ones left out), a blank line, and the body with a final line end. */
export function newDocument(frontmatter: Record<string, unknown>, body: string): string {
  const eol = usualLineEnd(body);
  const spaced = body && (/^[\r\n]/.test(body) ? '' : eol) + body + (/[\r\n]$/.test(body) ? '' : eol);
  const text = `---${eol}---${eol}${spaced}`;
  const target = Object.fromEntries(toValues(frontmatter).filter(([, value]) => value !== null));
  return writeFrontmatter(text, parseDocument(text), target);
}
