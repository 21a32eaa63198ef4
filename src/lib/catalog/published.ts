import { addressKey, type Address } from '../document/address.ts';
import type { CollectionName, Collections } from '../document/collection.ts';
import { languagesOf, nearestLanguage, rootOf } from '../document/language.ts';
import type { Catalog } from './catalog.ts';
import { isPublic, type Entry } from './entry.ts';
import { ALL, currentReads, note, readApart, type Reads } from './pages/reads.ts';
import type { SiteSettings } from './site-settings.ts';

/** A further language has none of the main one's labels, and of the rest whatever it doesn't set itself. */
function siteIn(site: SiteSettings, language: string): SiteSettings {
  const { name: _name, labels, ...own } = site.languages?.[language] ?? {};
  return { ...site, ...own, language, labels: { ...(language === site.language && site.labels), ...labels } };
}

/** Those that no flag hides, with their listings below `root`. */
const collectionsBelow = (root: string, { collections, hidden }: Catalog): Collections =>
  new Map(
    collections
      .entries()
      .filter(([name]) => !hidden.collections.includes(name))
      .map(([name, one]) => [name, { ...one, listing: one.listing && root + one.listing }]),
  );

/**
 * What readers may see of a catalog, until its next entry is due or expires. An edition is the same for one language: it
 * lists only that language's entries, but finds any entry by its address.
 */
export class Published {
  readonly catalog: Catalog;
  readonly validUntil: number = Infinity;
  /** The view of all languages. */
  readonly whole: Published;
  /** What the addresses of its home page and listings start with: "/fr", or nothing for the main language. */
  readonly root: string;
  readonly site: SiteSettings;
  readonly collections: Collections;
  #editions?: Published[];
  readonly #entries: Entry[];
  readonly #findable: Entry[];
  readonly #reachable: Entry[];
  readonly #now: number;
  readonly #shows: (entry: Entry) => boolean;
  readonly #collections: Map<CollectionName, Entry[]>;

  constructor(
    catalog: Catalog,
    now: number,
    shows = (entry: Entry) => isPublic(entry, now),
    edition?: { whole: Published; language: string },
  ) {
    this.catalog = catalog;
    this.#shows = shows;
    this.#now = now;
    this.whole = edition?.whole ?? this;
    const further = edition?.language === catalog.site.language ? undefined : edition?.language;
    this.root = further ? rootOf(further) : '';
    this.site = edition ? siteIn(catalog.site, edition.language) : catalog.site;
    this.collections =
      further || catalog.hidden.collections.length > 0
        ? collectionsBelow(this.root, catalog)
        : catalog.collections;
    const all = readApart(() => catalog.entries).value;
    this.#reachable = edition ? edition.whole.#reachable : all.filter(shows);
    this.#findable = this.#reachable.filter(
      (entry) => !entry.access.unlisted && (!edition || entry.edition === further),
    );
    this.#entries = this.#findable.filter(({ collection }) => catalog.collection(collection).listing);
    this.#collections = Map.groupBy(this.#findable, (entry) => entry.collection);
    for (const { access } of all) {
      const next = access.opens && access.opens.at > now ? access.opens : access.closes;
      if (!access.hidden && next && next.at > now) this.validUntil = Math.min(this.validUntil, next.at);
    }
  }

  /** Those that listings and feeds may show, newest first. */
  get entries(): Entry[] {
    note('list', ALL);
    return this.#entries;
  }

  /** The same with the pages, for search engines and suggestions. */
  get findable(): Entry[] {
    note('list', ALL);
    return this.#findable;
  }

  /** The same with the unlisted ones, for finding an entry by an address that the reader already has. */
  get reachable(): Entry[] {
    note('list', ALL);
    return this.#reachable;
  }

  /** One for each language, the main one first. A site with one language is its own only edition. */
  get editions(): Published[] {
    const { whole, catalog } = this;
    if (whole.#editions) return whole.#editions;
    const tags = languagesOf(catalog.site);
    const editionIn = (language: string) =>
      new Published(catalog, this.#now, this.#shows, { whole, language });
    return (whole.#editions = tags.length > 1 ? tags.map(editionIn) : [whole]);
  }

  /** A language's edition. With none, or one that the site doesn't have, the main one. */
  in(language: string | undefined): Published {
    const { editions } = this;
    const edition = (tag: string | undefined) => editions.find(({ site }) => site.language === tag);
    if (!language) return editions[0]!;
    return (
      edition(language) ?? edition(nearestLanguage(languagesOf(this.catalog.site), language)) ?? editions[0]!
    );
  }

  collection(name: CollectionName): Entry[] {
    note('list', name);
    return this.#collections.get(name) ?? [];
  }

  /** Unlisted ones too. */
  entry(address: Address): Entry | undefined {
    const entry = this.catalog.entry(address);
    return entry && this.#shows(entry) ? entry : undefined;
  }
}

/** Wraps a costly look-up table so that it is built once for each view, and dropped with it. */
export function perView<Table>(make: (view: Published) => Table): (view: Published) => Table {
  const tables = new WeakMap<Published, { value: Table; reads: Reads }>();
  return (view) => {
    if (!tables.has(view))
      tables.set(
        view,
        readApart(() => make(view)),
      );
    const { value, reads } = tables.get(view)!;
    currentReads()?.use(reads);
    return value;
  };
}

/**
 * Like `perView`, for a table whose value under a name depends only on the entries that have that name. A page then
 * depends on the names that it asks for. `touchedKeys` must know the kind, and each entry's names.
 */
export function byName<Value>(kind: string, make: (view: Published) => Pick<Map<string, Value>, 'get'>) {
  const tableOf = perView(make);
  return (view: Published, name: string): Value | undefined => {
    note(kind, name);
    return readApart(() => tableOf(view).get(name)).value;
  };
}

/** Whether a list has any entry. It goes on having one while its oldest stays, so a page depends on no other. */
export function isFilled(list: () => Entry[]): boolean {
  const { value, reads } = readApart(list);
  const oldest = value.at(-1);
  if (oldest) note('place', addressKey(oldest));
  else currentReads()?.use(reads);
  return oldest !== undefined;
}
