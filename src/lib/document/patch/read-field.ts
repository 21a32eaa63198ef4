import { isMapping, type Frontmatter, type Value } from '../frontmatter/types.ts';
import { asFlag, fieldFinder, IMAGE_KEYS, type FoundField } from '../synonyms.ts';
import { tagNames } from '../tags.ts';
import { asTexts } from '../values.ts';

const FLAGS = new Set(['draft', 'reviewed', 'needsWork']);

/** The keys that stand for a field, the one in use first. Keys in `taken` mean something else in this entry. */
export function keysFor(frontmatter: Frontmatter, field: string, taken: readonly string[]): FoundField[] {
  const found = fieldFinder(frontmatter)(field).filter(
    ({ key, path }) =>
      path.at(-1) === field ||
      !taken.some((name) => name !== field && (name === key || name === path.join('.'))),
  );
  const used = found.find(
    ({ value }) => isMapping(value) || asTexts(value, ['name', ...IMAGE_KEYS]).length > 0,
  );
  // Tags and categories add up, so an empty `tags` is still the place for tags.
  return used && field !== 'tags' ? [used, ...found.filter((other) => other !== used)] : found;
}

/** What one key says about a field: `published: no` → true for draft, `tags: a, b` → ["a", "b"]. */
export function meaningOf(field: string, { key, value }: FoundField): Value | undefined {
  if (value === null) return undefined;
  if (FLAGS.has(field)) return key === 'published' ? !asFlag(value) : (asFlag(value) ?? value);
  if (field === 'tags') return tagNames({ key, value });
  if (field === 'author') return asTexts(value, ['name']).join(', ');
  if (field === 'heroImage') return asTexts(value, IMAGE_KEYS)[0];
  if ((field !== 'title' && field !== 'description') || typeof value === 'object') return value;
  return String(value).replace(/\n$/, '');
}

/**
 * A field's value for a form, under whichever synonym the file uses. Patching it back changes nothing.
 * `ownFields` are the collection's: in `configurations`, `category` is not a tag.
 */
export function readField(
  frontmatter: Frontmatter,
  field: string,
  ownFields: readonly string[] = [],
): Value | undefined {
  const found = keysFor(frontmatter, field, ownFields);
  const meanings = found.map((one) => meaningOf(field, one));
  if (field !== 'draft' || meanings[0] === undefined) return meanings[0];
  return meanings.some(Boolean);
}
