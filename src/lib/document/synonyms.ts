import { isMapping, type Frontmatter, type Value } from './frontmatter/types.ts';

/** The keys that mean each field, best first. Case, dashes and underscores don't count. */
const SYNONYMS: Record<string, string[]> = {
  pubDate: [
    'pubdate',
    'publishdate',
    'date',
    'pubdatetime',
    'publishedat',
    'datepublished',
    'published',
    'created',
  ],
  updatedDate: ['updateddate', 'updated', 'lastmod', 'lastmodifiedat', 'modified', 'moddatetime'],
  description: ['description', 'summary', 'excerpt'],
  tags: ['tags', 'tag', 'categories', 'category'],
  author: ['author', 'authors'],
  heroImage: ['heroimage', 'image', 'cover', 'coverimage', 'featuredimage', 'thumbnail', 'images'],
  heroAlt: ['heroalt', 'heroimagealt', 'imagealt', 'coveralt', 'coverimagealt', 'featuredimagealt'],
  draft: ['draft', 'published'],
  expiryDate: ['expirydate', 'unpublishdate'],
  lang: ['lang', 'language'],
  order: ['order', 'weight', 'sidebarposition'],
  aliases: ['aliases', 'alias', 'redirectfrom'],
};

/** Tables in which Zola and Hugo keep what their own keys don't cover. */
const TABLES = new Set(['taxonomies', 'extra', 'params']);
/** In such a table these keys are a theme's own, and say nothing of what the entry is called, where it is or when it shows. */
const ONLY_AT_THE_TOP = new Set(
  `title pubDate updatedDate expiryDate description lang aliases permalink url path slug feedId draft headless render build
  eleventyExcludeFromCollections cascade target kind environment reviewed needsWork reviewNotes reviewedBy
  reviewedById reviewedAt`
    .split(/\s+/)
    .flatMap(spellingsOf),
);

/** Where an image that is given as an object keeps its address. */
export const IMAGE_KEYS = ['src', 'url', 'path', 'image'];

const FLAGS = new Map<string, boolean>([
  ...['true', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

export interface FoundField {
  /** The key as the file spells it, after its table if it sits in one. */
  path: string[];
  /** The key, normalised. */
  key: string;
  value: Value;
}

export function normaliseKey(key: string): string {
  return key.toLowerCase().replace(/[-_ ]/g, '');
}

/** The normalised keys that mean a field. */
export function spellingsOf(field: string): string[] {
  return Object.hasOwn(SYNONYMS, field) ? SYNONYMS[field]! : [normaliseKey(field)];
}

export function isDateKey(key: string): boolean {
  return [SYNONYMS.pubDate!, SYNONYMS.updatedDate!].some((names) => names.includes(normaliseKey(key)));
}

/** true, "yes" and 1 → true; undefined for anything that isn't a flag. */
export function asFlag(value: Value | undefined): boolean | undefined {
  return typeof value === 'object' ? undefined : FLAGS.get(String(value).trim().toLowerCase());
}

const keysOf = (table: Frontmatter, parent: string[]): FoundField[] =>
  Object.entries(table).map(([name, value]) => ({ path: [...parent, name], key: normaliseKey(name), value }));

const below = (top: FoundField[]) =>
  top.flatMap(({ key, path, value }) => (TABLES.has(key) && isMapping(value) ? keysOf(value, path) : []));

/** The keys that may be fields: those at the top, then those below Zola's `extra` and Hugo's `params`. */
export function fieldKeys(frontmatter: Frontmatter): FoundField[] {
  const top = keysOf(frontmatter, []);
  return top.concat(below(top).filter(({ key }) => !ONLY_AT_THE_TOP.has(key)));
}

/** Indexes front matter once, and returns the look-up of every key that stands for a field, best first. */
export function fieldFinder(frontmatter: Frontmatter): (field: string) => FoundField[] {
  const top = keysOf(frontmatter, []);
  const all = top.concat(below(top));

  return function find(field): FoundField[] {
    const names = spellingsOf(field);
    const found = (ONLY_AT_THE_TOP.has(names[0]!) ? top : all).filter(
      // `published` is a flag in Jekyll and a date in several Astro themes.
      ({ key, value }) =>
        names.includes(key) && (key !== 'published' || (asFlag(value) !== undefined) === (field === 'draft')),
    );
    // `cover: { image, alt }` describes its own image.
    const image = field === 'heroAlt' && found.length === 0 ? find('heroImage')[0] : undefined;
    if (image && isMapping(image.value) && typeof image.value.alt === 'string')
      return [{ path: [...image.path, 'alt'], key: 'alt', value: image.value.alt }];
    const rank = ({ key, path }: FoundField) => (path[0] === field ? -1 : names.indexOf(key));
    return found.length > 1 ? found.sort((a, b) => rank(a) - rank(b)) : found;
  };
}
