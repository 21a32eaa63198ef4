import { findBlock } from './find-block.ts';
import type { Block } from './types.ts';

/** Prose between two rules may start with "Note:", but hardly with "note:". */
const FIRST_KEY = /^(?:[\s{]|#.*[\r\n])*["']?(?:[a-z][\w-]*|Title|Date|Draft)["']?[ \t]*[:=](?!\/\/)/;

/** The front matter that a text starts with though it should be only a body, whether or not it parses. */
export function leadingBlock(body: string): Block | undefined {
  try {
    const block = findBlock(body);
    return block && FIRST_KEY.test(body.slice(block.start, block.end).slice(0, 2000)) ? block : undefined;
  } catch {
    return undefined;
  }
}
