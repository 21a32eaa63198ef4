import { DocumentError, lineAt } from '../document-error.ts';
import type { Block, Frontmatter } from '../frontmatter/types.ts';
import { FRONTMATTER_TOO_LARGE } from '../limits.ts';
import { usualLineEnd } from '../lines.ts';
import { parseDocument, type ParsedDocument } from '../parse-document.ts';
import { rewriteBracelessJson, rewriteJson } from './syntax/json.ts';
import { rewriteToml } from './syntax/toml.ts';
import { rewriteYaml } from './syntax/yaml.ts';
import { sameValue } from './tree.ts';

const REWRITERS = { yaml: rewriteYaml, toml: rewriteToml, json: rewriteJson };

/**
 * Makes a document's front matter read as `target`, by the smallest edit. The result is read back, and one that
 * differs in any way from what was asked is never returned.
 */
export function writeFrontmatter(text: string, document: ParsedDocument, target: Frontmatter): string {
  const { frontmatter, body, block } = document;
  if (sameValue(frontmatter, target)) return text;
  const eol = usualLineEnd(block ? text.slice(0, block.bodyStart) : text);
  const candidates = block
    ? withBlockRewritten(text, block, frontmatter, target, eol)
    : [`---${eol}${rewriteYaml('', {}, target, eol)}---${eol}${text}`];

  let cause = 'it would alter other keys, as it does when a YAML anchor shares the value';
  for (const candidate of candidates) {
    try {
      const result = parseDocument(candidate);
      if (result.body === body && sameValue(result.frontmatter, target)) return candidate;
    } catch (error) {
      if ((error as Error).message === FRONTMATTER_TOO_LARGE) throw error;
      cause = (error as Error).message.replace(/^T/, 't').replace(/\.$/, '');
    }
  }
  throw new DocumentError(
    `This change cannot be made safely: ${cause}. Edit the front matter as text instead.`,
    lineAt(text, block?.start ?? 0),
  );
}

function withBlockRewritten(
  text: string,
  block: Block,
  before: Frontmatter,
  after: Frontmatter,
  eol: string,
): string[] {
  const { start, end, format, braceless } = block;
  const rewrite = braceless ? rewriteBracelessJson : REWRITERS[format];
  const result = text.slice(0, start) + rewrite(text.slice(start, end), before, after, eol) + text.slice(end);
  // Hexo's form has no opening fence, and needs one once it no longer starts with a well-known key.
  return start === 0 && end < block.bodyStart
    ? [result, `${braceless ? ';;;' : '---'}${eol}${result}`]
    : [result];
}
