import { parseDate } from '../date/parse-date.ts';
import { isMapping, type Frontmatter, type Value } from '../frontmatter/types.ts';
import { IMAGE_KEYS, isDateKey, normaliseKey, type FoundField } from '../synonyms.ts';
import { TAG_SEPARATOR, tagNames } from '../tags.ts';
import { asTexts } from '../values.ts';
import { keysFor, meaningOf } from './read-field.ts';
import { sameValue, withValue } from './tree.ts';

/** Front matter with one field set, or removed if null, under the key and in the shape that the file already uses. */
export function setField(
  frontmatter: Frontmatter,
  name: string,
  value: Value,
  taken: readonly string[],
): Frontmatter {
  let field = name;
  let found = keysFor(frontmatter, field, taken);
  if (name === 'date' && value !== null && found.length === 0)
    found = keysFor(frontmatter, (field = 'pubDate'), taken);
  if (found.length === 0)
    return value === null ? frontmatter : withValue(frontmatter, newPath(frontmatter, name), value);

  // Either of `draft` and `published` can hide an entry, so both must agree.
  const targets =
    field === 'draft' ? found : [(value === null && found.find(({ path }) => path[0] === name)) || found[0]!];
  return targets.reduce((result, one) => {
    if (value === null) return withValue(result, one.path, undefined);
    return meansTheSame(field, one, value)
      ? result
      : withValue(result, one.path, inShapeOf(field, one, value));
  }, frontmatter);
}

/** Zola reads tags only from `[taxonomies]`. */
function newPath(frontmatter: Frontmatter, name: string): string[] {
  const table = Object.keys(frontmatter).find((key) => normaliseKey(key) === 'taxonomies');
  return name === 'tags' && table && isMapping(frontmatter[table]) ? [table, name] : [name];
}

function meansTheSame(field: string, found: FoundField, value: Value): boolean {
  if (sameValue(meaningOf(field, found), value)) return true;
  if (field === 'draft' || !isDateKey(field) || typeof value !== 'string' || typeof found.value === 'object')
    return false;
  const { date } = parseDate(value);
  return date !== undefined && date === parseDate(String(found.value)).date;
}

function inShapeOf(field: string, { key, value: old }: FoundField, value: Value): Value {
  if (field === 'draft' && key === 'published' && typeof value === 'boolean') return !value;
  if (field === 'tags' && typeof old === 'string' && Array.isArray(value))
    return tagsAsText(key, old, value) ?? value;
  if (field === 'tags' && Array.isArray(old) && Array.isArray(value))
    return reusing(old, value, ['name', 'title']);
  if (typeof value !== 'string') return value;
  if (field === 'heroImage') return withImage(old, value);
  if (field !== 'author') return value;
  if (Array.isArray(old)) return reusing(old, value ? value.split(', ') : [], ['name']);
  return isMapping(old) ? { ...old, name: value } : value;
}

/** `tags: a, b` stays a string for as long as it reads back the same. */
function tagsAsText(key: string, old: string, tags: Value[]): string | undefined {
  const comma = new RegExp(`${TAG_SEPARATOR.source} ?`).exec(old)?.[0];
  const value = tags.join(comma ?? ' ');
  const wasList = comma !== undefined || tagNames({ key, value: old }).length > 1;
  return value && (wasList || tags.length === 1) && sameValue(tagNames({ key, value }), tags)
    ? value
    : undefined;
}

/** A name that stays keeps its item, which may be an object with more to it. */
function reusing(old: Value[], names: Value[], keys: string[]): Value[] {
  const items = new Map<Value, Value>();
  for (const item of old) if (isMapping(item)) items.set(asTexts(item, keys)[0] ?? null, item);
  return names.map((name) => items.get(name) ?? name);
}

/** `cover: { image, alt }` keeps its `alt`, and `images: [a, b]` its second image. */
function withImage(old: Value, image: string): Value {
  if (Array.isArray(old)) return [withImage(old[0] ?? null, image), ...old.slice(1)];
  if (!isMapping(old)) return image;
  return { ...old, [IMAGE_KEYS.find((key) => Object.hasOwn(old, key)) ?? 'image']: image };
}
