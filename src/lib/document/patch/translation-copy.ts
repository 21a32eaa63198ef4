import { addressKey, type Address } from '../address.ts';
import { describeEntry } from '../entry-meta.ts';
import { languageMark, SHARED_KEYS } from '../language.ts';
import { parseDocument } from '../parse-document.ts';
import { patchFrontmatter } from './patch-frontmatter.ts';
import { keysFor } from './read-field.ts';

/** These name the original's addresses, or say that somebody has read its words. */
const NOT_COPIED = [
  'aliases',
  'permalink',
  'url',
  'path',
  'slug',
  'feedId',
  'reviewed',
  'needsWork',
  'reviewNotes',
  'reviewedBy',
  'reviewedById',
  'reviewedAt',
];

export interface Original extends Address {
  path: string;
}

/** An entry's slug without its language. */
export const plainSlug = (slug: string, tags: string[]) => languageMark(slug, tags)?.slug ?? slug;

/** A translation is marked as its original is: by a folder, inside its bundle, or else by a suffix. `tags` start with the main one. */
export function translationSlug(
  { slug, path }: Original,
  name: string,
  language: string,
  tags: string[],
): string {
  const mark = languageMark(slug, tags);
  const tag = language.toLowerCase();
  if (mark?.inFolder) return `${tag}/${name}`;
  if (name === (mark?.slug ?? slug) && /\/index\.[^/]+$/i.test(path)) return `${name}/index.${tag}`;
  return language === tags[0] ? name : `${name}.${tag}`;
}

interface Translation {
  slug: string;
  title: string;
  language: string;
}

/** The text that a translation starts from: the original's, as a draft that claims none of its addresses. */
export function translationCopy(
  text: string,
  original: Address,
  { slug, title, language }: Translation,
  { tags, ownFields }: { tags: string[]; ownFields: readonly string[] },
): string {
  const document = parseDocument(text);
  const stale = NOT_COPIED.filter((field) => !ownFields.includes(field))
    .flatMap((field) => keysFor(document.frontmatter, field, ownFields))
    .map(({ path }) => [path[0]!, null] as const);
  const bare = patchFrontmatter(text, Object.fromEntries(stale), ownFields);
  const was = describeEntry(original, document).meta.pubDate;
  const is = describeEntry({ ...original, slug }, parseDocument(bare)).meta.pubDate;
  const name = plainSlug(original.slug, tags);
  const isLinked =
    plainSlug(slug, tags) === name ||
    SHARED_KEYS.some((key) => keysFor(document.frontmatter, key, []).length > 0);
  const changes = {
    title,
    // The date may have been in the name or the address.
    ...(was !== is && { pubDate: was }),
    lang: language,
    ...(!isLinked && { translationKey: addressKey({ ...original, slug: name }) }),
    draft: true,
  };
  return patchFrontmatter(bare, changes, ownFields);
}
