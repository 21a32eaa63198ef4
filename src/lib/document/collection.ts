import type { Field } from './fields.ts';

/** A collection's folder below `src/content/`. Which ones a site has is data: ask `catalog.collections`. */
export type CollectionName = string;

export const LOOKS = ['cards', 'terminal', 'manual', 'page'] as const;

export type Look = (typeof LOOKS)[number];

export interface Collection {
  name: CollectionName;
  label: string;
  look: Look;
  /** Where it is listed. Pages have no listing, and are in no feed. */
  listing?: string;
  /** The pattern of its entries' addresses. With none they are at `/<name>/<slug>/`. */
  permalink?: string;
  /** Patterns that it used to have, whose addresses redirect. */
  formerly?: string[];
  fields: Field[];
}

export type Collections = ReadonlyMap<CollectionName, Collection>;

/**
 * What `data/collections.json` says, one setting a key, so that each keeps its own last good value: `recipes` is true
 * or false, and then come `recipes/label` and `recipes/fields/cuisine`.
 */
export type Declared = Record<string, boolean | string | string[] | Partial<Field>>;

const builtIn = (name: string, type: Field['type'], more: Partial<Field> = {}): Field => ({
  name,
  label: labelOf(name),
  type,
  builtIn: true,
  ...more,
});

const fact = { show: true, inline: true };
const suggesting = (...options: string[]) => ({ options, open: true });
const order = builtIn('order', 'number');

const CHANGES: Record<string, Partial<Collection>> = {
  posts: {
    label: 'Blog',
    listing: '/blog/',
    fields: [
      builtIn('category', 'choice', { ...suggesting(), lenient: true }),
      builtIn('section', 'choice', { ...suggesting(), lenient: true }),
      builtIn('featured', 'switch', { lenient: true }),
      builtIn('series', 'choice', { ...suggesting(), lenient: true }),
      builtIn('seriesOrder', 'number', { label: 'Place in the series', lenient: true }),
    ],
  },
  journal: {
    look: 'terminal',
    fields: [
      builtIn('mood', 'choice', { ...suggesting('FOCUSED', 'DEBUG', 'BUILD', 'TRIUMPHANT'), ...fact }),
    ],
  },
  docs: {
    look: 'manual',
    fields: [builtIn('section', 'choice', suggesting('Start here', 'Guides', 'Reference')), order],
  },
  projects: {
    fields: [
      builtIn('status', 'choice', { options: ['planned', 'active', 'complete', 'archived'], ...fact }),
      builtIn('repo', 'link', { label: 'Repository', ...fact }),
    ],
  },
  learn: {
    fields: [
      builtIn('level', 'choice', { options: ['beginner', 'intermediate', 'advanced'], ...fact }),
      order,
    ],
  },
  configurations: {
    fields: [
      builtIn('category', 'choice', {
        ...suggesting('site', 'server', 'network', 'editor', 'shell'),
        ...fact,
      }),
    ],
  },
  pages: { look: 'page', permalink: '/:path/' },
};

/** "prepTime" and "prep_time" → "Prep time". */
function labelOf(name: string): string {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[-_]+/g, ' ');
  return words.toLowerCase().replace(/^./u, (first) => first.toUpperCase());
}

const isBuiltIn = (name: string) => Object.hasOwn(CHANGES, name);

/** A collection of this name before `data/collections.json` has changed anything. */
export function defaultCollection(name: CollectionName): Collection {
  const plain: Collection = { name, label: labelOf(name), look: 'cards', listing: `/${name}/`, fields: [] };
  return isBuiltIn(name) ? { ...plain, ...CHANGES[name] } : plain;
}

function declaredCollection(name: CollectionName, declared: Declared): Collection {
  const collection = defaultCollection(name);
  const fields = new Map(collection.fields.map((field) => [field.name, field]));
  for (const [key, value] of Object.entries(declared)) {
    const [owner, setting, field] = key.split('/');
    if (owner !== name || !setting) continue;
    if (setting === 'order') continue;
    if (!field) Object.assign(collection, { [setting]: value });
    else if (value === false) fields.delete(field);
    else {
      const base = fields.get(field) ?? { name: field, label: labelOf(field), type: 'text' };
      const given = value as Partial<Field>;
      const retyped = given.type && given.type !== base.type;
      fields.set(field, {
        ...(retyped ? { name: field, label: base.label, type: given.type! } : base),
        ...given,
      });
    }
  }
  const first = (declared[`${name}/order`] as string[] | undefined) ?? [];
  return {
    ...collection,
    fields: [...new Set([...first, ...fields.keys()])].flatMap((key) => fields.get(key) ?? []),
  };
}

/** The built-in collections with a site's changes, and then its own. */
export function collectionsFrom(declared: Declared): Collections {
  const own = Object.keys(declared).filter((key) => !key.includes('/'));
  const names = [...new Set([...Object.keys(CHANGES), ...own])].filter((name) => declared[name] !== false);
  // A collection can always fall back on its own name, so a site with a `blog` folder lists posts at /posts/.
  const taken = new Set(names.map((name) => `/${name}/`));
  return new Map(
    names.map((name) => {
      const { listing: wanted, ...collection } = declaredCollection(name, declared);
      if (collection.look === 'page') return [name, collection];
      const listing = taken.has(wanted!) ? `/${name}/` : wanted!;
      taken.add(listing);
      return [name, { ...collection, listing }];
    }),
  );
}

export const BUILT_IN_COLLECTIONS = collectionsFrom({});

export const fieldNames = (collection: Pick<Collection, 'fields'> | undefined) =>
  collection?.fields.map(({ name }) => name) ?? [];
