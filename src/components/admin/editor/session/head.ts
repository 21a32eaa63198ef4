import type { Text } from '@codemirror/state';
import { DocumentError } from '../../../../lib/document/document-error.ts';
import type { Frontmatter } from '../../../../lib/document/frontmatter/types.ts';
import { LIMITS } from '../../../../lib/document/limits.ts';
import { parseDocument } from '../../../../lib/document/parse-document.ts';
import { fieldFinder } from '../../../../lib/document/synonyms.ts';
import { asText } from '../../../../lib/document/values.ts';

/** A document's front matter, as far as it can be read at this moment. */
export interface Head {
  frontmatter?: Frontmatter;
  problem?: { message: string; line: number };
  title?: string;
  bodyStart: number;
}

/** No edit beyond this offset can change the front matter. */
export const HEAD_REACH = LIMITS.frontmatter.bytes + 1024;

export function readHead(doc: Text): Head {
  try {
    const { frontmatter, block } = parseDocument(doc.sliceString(0, HEAD_REACH));
    const title = asText(fieldFinder(frontmatter)('title')[0]?.value);
    return { frontmatter, title, bodyStart: block?.bodyStart ?? 0 };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { problem: { message: error.message, line: error.line }, bodyStart: 0 };
  }
}
