import { DocumentError } from '../document-error.ts';
import type { Value } from '../frontmatter/types.ts';
import { TOO_DEEP } from '../limits.ts';
import { nestsTooDeep, parseDocument } from '../parse-document.ts';
import { setField } from './set-field.ts';
import { writeFrontmatter } from './write-frontmatter.ts';

const MAX_KEYS = 500;

/**
 * Changes only the given keys, and only their lines: `{ draft: true }` turns `published: true` into `published: false`.
 * Null removes a key. `ownFields` are the collection's, so that tags never overwrite a `category` that is none.
 * Throws a `DocumentError` if the front matter doesn't parse or the change cannot be made safely.
 */
export function patchFrontmatter(
  text: string,
  changes: Record<string, unknown>,
  ownFields: readonly string[] = [],
): string {
  const document = parseDocument(text);
  const values = toValues(changes);
  const taken = [...ownFields, ...values.map(([name]) => name)];
  const target = values.reduce(
    (result, [name, value]) => setField(result, name, value, taken),
    document.frontmatter,
  );
  return writeFrontmatter(text, document, target);
}

/** As JSON would carry them, and with no half of a character, which no encoding can store. */
export function toValues(changes: Record<string, unknown>): [string, Value][] {
  if (Object.keys(changes).length > MAX_KEYS)
    throw new DocumentError(`At most ${MAX_KEYS} keys can be set at once.`);
  if (nestsTooDeep(changes)) throw new DocumentError(`This front matter cannot be saved: ${TOO_DEEP}.`);
  const json = JSON.stringify(changes, (key, value: unknown) => {
    if (typeof value === 'number' && !Number.isFinite(value))
      throw new DocumentError(`"${key}" is not a number.`);
    if (key === '__proto__') throw new DocumentError('"__proto__" cannot be a key.');
    return typeof value === 'string' ? value.toWellFormed() : value;
  });
  return Object.entries(JSON.parse(json) as Record<string, Value>);
}
