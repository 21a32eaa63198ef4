import { parseDocument } from '../parse-document.ts';
import { fieldFinder } from '../synonyms.ts';
import { asTexts } from '../values.ts';
import { withValue } from './tree.ts';
import { writeFrontmatter } from './write-frontmatter.ts';

/** Records a former address, in `redirect_from` if the file uses that, and else in `aliases`. */
export function addAlias(text: string, url: string): string {
  const document = parseDocument(text);
  const found = fieldFinder(document.frontmatter)('aliases');
  if (found.some(({ value }) => asTexts(value).includes(url))) return text;
  const { path = ['aliases'], value = null } = found[0] ?? {};
  const old = Array.isArray(value) ? value : value === null || value === '' ? [] : [value];
  return writeFrontmatter(text, document, withValue(document.frontmatter, path, [...old, url]));
}
