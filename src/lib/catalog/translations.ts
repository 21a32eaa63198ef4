import { addressKey, decodePath } from '../document/address.ts';
import { textsAt } from '../document/fields.ts';
import { languageMark, languagesOf, nearestLanguage, SHARED_KEYS, suffixMark } from '../document/language.ts';
import type { Catalog } from './catalog.ts';
import { newestFirst, type Entry } from './entry.ts';
import { ALL, note, readApart } from './pages/reads.ts';
import { byName, perView, type Published } from './published.ts';

/** An entry in each of its languages. */
type Versions = ReadonlyMap<string, Entry>;

function languageOf({ edition, lang, slug }: Entry, { site }: Catalog): string {
  const named = edition ?? lang ?? suffixMark(slug)?.lang;
  return named ? (nearestLanguage(languagesOf(site), named) ?? named) : site.language;
}

export const isForeign = (entry: Entry, catalog: Catalog) =>
  languageOf(entry, catalog) !== catalog.site.language;

function pathName({ collection }: Entry, { site }: Catalog, slug: string): string {
  const mark = languageMark(slug, languagesOf(site)) ?? suffixMark(slug);
  return addressKey({ collection, slug: mark?.slug ?? slug });
}

/**
 * What makes entries translations of each other, the strongest first: a shared key, their paths less the language, and
 * the paths that they had before a rename. All are names of one kind, so a translation can name an original that has no key.
 */
const LINKS: ((entry: Entry, catalog: Catalog) => string[])[] = [
  (entry, catalog) => {
    const keys = catalog.file(entry)?.fields;
    const [key] = SHARED_KEYS.flatMap((name) => textsAt(keys, name));
    return key ? [key.normalize()] : [];
  },
  (entry, catalog) => [pathName(entry, catalog, entry.slug)],
  (entry, catalog) => {
    const start = `/${entry.collection}/`;
    return (entry.aliases ?? [])
      .filter((alias) => alias.startsWith(start) && alias.endsWith('/'))
      .map((alias) => pathName(entry, catalog, decodePath(alias.slice(start.length, -1))));
  },
];

export const linkingNames = (entry: Entry, catalog: Catalog) => LINKS.flatMap((link) => link(entry, catalog));

/** Which of `entries` are translations of each other. A link that would give a set two entries in one language is passed over. */
function linkTranslations(catalog: Catalog, entries: Entry[]): Map<Entry, Versions> {
  if (!entries.some((entry) => isForeign(entry, catalog))) return new Map();
  const sets = new Map(entries.map((entry) => [entry, new Map([[languageOf(entry, catalog), entry]])]));
  const named = new Map<string, Entry>();
  function link(entry: Entry, name: string): void {
    if (!named.has(name)) named.set(name, entry);
    const [set, other] = [sets.get(entry)!, sets.get(named.get(name)!)!];
    if (set.keys().some((language) => other.has(language))) return;
    for (const [language, member] of set) sets.set(member, other.set(language, member));
  }
  for (const namesOf of LINKS)
    for (const entry of entries) for (const name of namesOf(entry, catalog)) link(entry, name);
  return new Map(sets.entries().filter(([, set]) => set.size > 1));
}

const foreign = perView(({ catalog, findable }) => findable.filter((entry) => isForeign(entry, catalog)));

/** While a site has nothing in another language, a page that asks depends on no entry in the main one. */
export function hasForeign({ whole }: Published): boolean {
  if (readApart(() => foreign(whole)).value.length > 0) return true;
  note('foreign', ALL);
  return false;
}

const entriesNamed = byName('translation', ({ catalog, findable }) => {
  const table = new Map<string, Entry[]>();
  for (const entry of findable)
    for (const name of linkingNames(entry, catalog))
      if (!table.get(name)?.push(entry)) table.set(name, [entry]);
  return table;
});

/** An entry and its translations, of those that lists may show. Undefined if it has none. */
export function versionsOf({ whole, catalog }: Published, entry: Entry): Versions | undefined {
  if (!hasForeign(whole)) return undefined;
  // Only the entries that a chain of names joins to this one have a say.
  const names = new Set(linkingNames(entry, catalog));
  const joined = new Set<Entry>();
  for (const name of names) {
    for (const other of entriesNamed(whole, name) ?? []) {
      joined.add(other);
      for (const more of linkingNames(other, catalog)) names.add(more);
    }
  }
  return linkTranslations(catalog, [...joined].sort(newestFirst)).get(entry);
}

const allLinked = perView(({ catalog }) => linkTranslations(catalog, catalog.entries));

/** The same with the hidden ones, which no reader may be told of. */
export const allVersionsOf = (view: Published, entry: Entry) => allLinked(view.whole).get(entry);
