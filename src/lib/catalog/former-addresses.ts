import { addressKey, decodePath, entryUrl, MARKDOWN_EXTENSION, oneSpelling } from '../document/address.ts';
import { fillPattern } from '../document/permalink.ts';
import type { Catalog } from './catalog.ts';
import { patternUrl, subjectOf, type Entry } from './entry.ts';
import { byName, type Published } from './published.ts';

const BASE = 'https://site.invalid';

/** One spelling for a path: "/2024/Café/index.html" and "2024/caf%C3%A9/" → "2024/café". */
export function pathKey(path: string): string {
  return oneSpelling(decodePath(path))
    .replace(/(?:(?:^|\/)index)?\.html?$/i, '')
    .split('/')
    .filter(Boolean)
    .join('/')
    .toLowerCase();
}

/** WordPress names a post by its number, as in "/?p=12". Without that, the path is another page's. */
function queryKeys({ pathname, searchParams }: URL): string[] {
  const page = pathKey(pathname.replace(/index\.php$/, ''));
  return [...searchParams].flatMap(([name, value]) =>
    /^\d+$/.test(value) ? `${page}?${name}=${value}` : [],
  );
}

/** Zola and Jekyll read a relative alias from the root and Hugo from the entry's folder; a `slug` replaces the name. */
function aliasKeys({
  aliases = [],
  collection,
  url,
}: Pick<Entry, 'aliases' | 'collection' | 'url'>): string[] {
  return aliases.flatMap((alias) => {
    const bases = alias.startsWith('/') ? ['/'] : ['/', `/${collection}/`, url.slice(0, -1)];
    return bases.flatMap((base) => {
      const url = URL.parse(alias, BASE + base);
      return url ? (queryKeys(url)[0] ?? pathKey(url.pathname)) : [];
    });
  });
}

/** Where its collection's patterns have put an entry before. */
function patternKeys(entry: Entry, catalog: Catalog): string[] {
  const { site } = catalog;
  const { formerly = [], permalink } = catalog.collection(entry.collection);
  const hasLanguage = site.languages && entry.lang;
  return (hasLanguage && permalink ? [...formerly, permalink] : formerly).flatMap((pattern) => {
    const { fields: keys, lang } = catalog.file(entry)!;
    // The second is where it was before the site had its language.
    const urls = [
      patternUrl(pattern, entry, keys, site),
      hasLanguage && fillPattern(pattern, { ...subjectOf(entry, keys, site), lang }),
    ];
    return urls.flatMap((url) => (url ? pathKey(url) : []));
  });
}

/** The ways to claim an address, the weakest first. */
const CLAIMS: ((entry: Entry, catalog: Catalog) => string[])[] = [
  // Most generators put dashes for the spaces in a file's name.
  ({ slug, url }) => (slug.includes(' ') ? [pathKey(url).replace(/ +/g, '-')] : []),
  patternKeys,
  (entry) => (entry.url === entryUrl(entry) ? [entry.url] : [entryUrl(entry), entry.url]).map(pathKey),
  aliasKeys,
];

export const formerKeys = (entry: Entry, catalog: Catalog) =>
  CLAIMS.flatMap((claim) => claim(entry, catalog));

const formerAddress = byName('former', (view) => {
  const table = new Map<string, Entry>();
  // Oldest first, so that of two claims to one address the newer entry's stands.
  const entries = view.reachable.toReversed();
  for (const claim of CLAIMS) {
    for (const entry of entries) {
      // Most keys are their entry's own, which the catalog finds. Leaving them out saves a large site megabytes.
      for (const key of claim(entry, view.catalog))
        if (key === addressKey(entry)) table.delete(key);
        else table.set(key, entry);
    }
  }
  const ownerOf = (key: string) => {
    const [collection = '', ...slug] = key.split('/');
    return view.entry({ collection, slug: slug.join('/') });
  };
  return { get: (key: string) => table.get(key) ?? ownerOf(key) };
});

/**
 * The published entry that a path means: its own address in any spelling, a former one, or its slug below the
 * collection's listing (`/blog/<slug>`), where most generators keep posts.
 */
export function entryAtPath(view: Published, path: string): Entry | undefined {
  const found = view.catalog.entryAt(path.replace(/\/{2,}/g, '/'));
  const exact = found && view.entry(found);
  if (exact) return exact;
  const key = pathKey(path.replace(MARKDOWN_EXTENSION, ''));
  const listed = view.catalog.collections
    .values()
    .find(({ listing }) => listing && `/${key}`.startsWith(listing))?.name;
  const meant = listed ? key.replace(/^[^/]+/, listed) : key;
  return formerAddress(view.whole, pathKey(path)) ?? formerAddress(view.whole, meant);
}

/** The published entry that has an address with a number in its query, such as "/?p=12", as an alias. */
export function entryAtQuery(view: Published, url: URL): Entry | undefined {
  return queryKeys(url)
    .map((key) => formerAddress(view.whole, key))
    .find(Boolean);
}
