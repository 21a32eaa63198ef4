import { decodeText } from '../document/encoding.ts';
import { ContentTransformationError } from './errors.ts';
import type { Content } from './types.ts';

/** Decodes any common encoding and drops a byte-order mark. To save an edit in the same encoding, keep the bytes. */
export function toText(content: Content): Content<string> {
  try {
    return { ...content, data: decodeText(content.data).text };
  } catch (cause) {
    const { path } = content.metadata;
    const message = `${path} cannot be read as text. ${cause instanceof Error ? cause.message : ''}`;
    throw new ContentTransformationError(message, { uri: path, operation: 'toText', cause });
  }
}
