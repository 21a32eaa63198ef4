import { parseDate } from './date/parse-date.ts';
import type { Frontmatter } from './frontmatter/types.ts';
import { HIDING_KEYS, UNLISTING_KEYS } from './holds.ts';
import { asFlag, fieldKeys, normaliseKey, spellingsOf, type FoundField } from './synonyms.ts';
import { asTexts, truncate } from './values.ts';

export const FIELD_TYPES = [
  'text',
  'long-text',
  'number',
  'date',
  'switch',
  'choice',
  'list',
  'image',
  'link',
  'entry',
] as const;

export interface Field {
  name: string;
  label: string;
  type: (typeof FIELD_TYPES)[number];
  /** An entry cannot be published without it. */
  required?: boolean;
  show?: boolean;
  /** Of a choice. An `open` one takes other values too. */
  options?: string[];
  open?: boolean;
  /** Where the entry that it names must be. */
  collection?: string;
  builtIn?: boolean;
  /** It is shown in the line below the title, not in the table of fields. */
  inline?: boolean;
  /** Release 0.1.0 took any value under this key, so the API still does. */
  lenient?: boolean;
}

export type FieldValue = string | number | boolean | string[];

/** The front matter that no other part of a record holds, by normalised key. */
export type OtherKeys = Record<string, string | string[]>;

/** No field can have these names: they say who sees an entry, or Orrery writes them. */
const RESERVED = new Set(
  [
    ...HIDING_KEYS.filter((key) => key !== 'permalink'),
    ...UNLISTING_KEYS,
    'title',
    'pubDate',
    'expiryDate',
    'build',
    'aliases',
    'feedId',
    'reviewed',
    'needsWork',
    'reviewNotes',
    'reviewedBy',
    'reviewedById',
    'reviewedAt',
  ].flatMap(spellingsOf),
);

/** Every entry has these, so a field of the same name only changes its place in the form and on the page. */
export const COMMON_FIELDS = ['description', 'updatedDate', 'author', 'tags', 'heroImage', 'lang'] as const;

const HELD_ELSEWHERE = new Set([...RESERVED, ...COMMON_FIELDS.map(normaliseKey)]);

export const isReservedField = (name: string) =>
  RESERVED.has(normaliseKey(name)) || ['permalink', 'slug'].includes(normaliseKey(name));

const LIMIT = { text: 300, items: 100, characters: 20_000 };

/**
 * A record keeps every key that a field could name, declared or not. So a change of `data/collections.json` reaches all
 * entries in the revision that makes it, and no file has to be read again.
 */
export function readOtherKeys(
  frontmatter: Frontmatter,
  find: (field: string) => FoundField[],
): OtherKeys | undefined {
  const found = [
    ...['order', 'mood', 'series'].flatMap((key) => find(key).map(({ value }) => ({ key, value }))),
    ...fieldKeys(frontmatter),
    ...find('tags').filter(({ key }) => key === 'categories'),
  ];
  let kept: OtherKeys | undefined;
  let room = LIMIT.characters;
  for (const { key, value } of found) {
    if (HELD_ELSEWHERE.has(key) || (kept && Object.hasOwn(kept, key))) continue;
    const texts = asTexts(value)
      .slice(0, LIMIT.items)
      .map((text) => truncate(text, LIMIT.text));
    const size = key.length + texts.join().length;
    if (texts.length === 0 || size > room) continue;
    room -= size;
    (kept ??= {})[key] = Array.isArray(value) ? texts : texts[0]!;
  }
  return kept;
}

export function textsAt(keys: OtherKeys | undefined, name: string): string[] {
  const key = normaliseKey(name);
  return keys && Object.hasOwn(keys, key) ? [keys[key]!].flat() : [];
}

export const isLink = (text: string) => /^(?:https?:\/\/[^\s/]|mailto:\S|\/(?![/\\]))/i.test(text);

/** What a field's texts mean by its type. Undefined if there are none, or they don't fit it. */
export function fieldValue({ type, options, open, builtIn }: Field, texts: string[]): FieldValue | undefined {
  const [text] = texts;
  if (text === undefined) return undefined;
  if (type === 'list') return texts;
  if (type === 'switch') return asFlag(text);
  // Release 0.1.0 listed these as text, whatever they held.
  if (builtIn) return text;
  if (type === 'number') return Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (type === 'date') return parseDate(text).date;
  if (type === 'link') return isLink(text) ? text : undefined;
  if (type === 'choice' && options?.length && !open)
    return options.find((option) => option.toLowerCase() === text.toLowerCase());
  return type === 'entry' || type === 'image' ? text : texts.join(', ');
}

/** The values of a collection's fields, from a record's keys. */
export function fieldValues(
  fields: Field[],
  keys: OtherKeys | undefined,
): Record<string, FieldValue> | undefined {
  if (!keys) return undefined;
  let values: Record<string, FieldValue> | undefined;
  for (const field of fields) {
    const value = fieldValue(field, textsAt(keys, field.name));
    if (value !== undefined) (values ??= {})[field.name] = value;
  }
  return values;
}

/** The required fields that a record lacks. A switch that is absent is off. */
export function missingFields(
  fields: Field[],
  record: { fields?: OtherKeys } & Partial<Record<(typeof COMMON_FIELDS)[number], unknown>>,
): Field[] {
  return fields.filter(({ name, type, required }) => {
    if (!required || type === 'switch') return false;
    const common = COMMON_FIELDS.find((key) => key === name);
    return common ? !record[common] : textsAt(record.fields, name).length === 0;
  });
}
