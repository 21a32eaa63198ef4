import { addressOf, entryUrl, type Address } from '../document/address.ts';
import { fieldNames, type Collection } from '../document/collection.ts';
import { dayOf, instantOf } from '../document/date/time-zone.ts';
import type { EntryMeta } from '../document/entry-meta.ts';
import { fieldValues, type FieldValue, type OtherKeys } from '../document/fields.ts';
import { languageMark, languagesOf, nearestLanguage, rootOf } from '../document/language.ts';
import { fillPattern, ownAddress, placesLanguage, type Subject } from '../document/permalink.ts';
import {
  accessOf,
  isOpen,
  visibilityAt,
  type Access,
  type Surroundings,
  type Visibility,
} from '../document/visibility.ts';
import type { FileVersion } from '../store/types.ts';
import { withDefaults } from './defaults.ts';
import type { FileRecord } from './file-record.ts';
import { withNotedFields, type NotedField } from './pages/noted.ts';
import type { SiteSettings } from './site-settings.ts';

export interface Entry extends Address, FileVersion, Omit<EntryMeta, 'holds' | 'bare' | 'fields'> {
  /** Its real address. */
  url: string;
  /** The values of its collection's fields. Long texts are cut. */
  fields?: Record<string, FieldValue>;
  tags: string[];
  /** The site's further language that it is listed in. None for the main one. */
  edition?: string;
  /** The day to show, as YYYY-MM-DD. */
  day?: string;
  /** When it is published, in epoch milliseconds. */
  time?: number;
  /** Ask `isPublic` or `visibilityOf`. */
  access: Access;
  /** A force push has left it hidden, which no change to its file but `draft: true` undoes. */
  withheld?: true;
}

/** What a pattern can name. Spreading the entry would make the address depend on all its fields. */
export function subjectOf(entry: Entry, keys: OtherKeys | undefined, site: SiteSettings): Subject {
  const { collection, slug, title, pubDate, day, tags, author, lang } = entry;
  return { collection, slug, title, pubDate, day, tags, author, lang, keys, site };
}

/** The address that a pattern gives an entry, or with none the default one. A language in its path goes to the front. */
export function patternUrl(
  pattern: string | undefined,
  entry: Entry,
  keys: OtherKeys | undefined,
  site: SiteSettings,
) {
  const mark = entry.lang && site.languages && markOf(entry, site);
  if (!mark) return pattern && fillPattern(pattern, subjectOf(entry, keys, site));
  const unmarked = { ...subjectOf(entry, keys, site), slug: mark.slug };
  const filled =
    pattern && fillPattern(pattern, { ...unmarked, lang: entry.edition ? entry.lang : undefined });
  if (filled && placesLanguage(pattern)) return filled;
  return (entry.edition ? rootOf(entry.edition) : '') + (filled || entryUrl(unmarked));
}

function markOf({ slug }: Address, site: SiteSettings) {
  const tags = languagesOf(site);
  return tags.length > 1 ? languageMark(slug, tags) : undefined;
}

/** A path outranks a `lang` key, which a translator may have copied along with the text. */
function placeInLanguage(entry: Entry, site: SiteSettings): void {
  const editionOf = (lang: string | undefined) => lang && nearestLanguage(languagesOf(site), lang);
  const marked = markOf(entry, site)?.lang;
  if (marked && editionOf(marked) !== editionOf(entry.lang)) entry.lang = marked;
  const edition = editionOf(entry.lang);
  if (edition && edition !== site.language) entry.edition = edition;
}

/** Its own address if it names one, else the pattern's. */
function wantedUrl(entry: Entry, { fields: keys }: FileRecord, { collection, site }: Home) {
  const own = collection.permalink && ownAddress(keys, fieldNames(collection));
  return own ?? patternUrl(collection.permalink, entry, keys, site);
}

/** A collection, for as long as entries are made for it. They share what is equal, which saves a large site megabytes. */
export class Home {
  readonly collection: Collection;
  readonly site: SiteSettings;
  readonly #days = new Map<string, string>();
  readonly #fields = new Map<OtherKeys | undefined, Entry['fields']>();

  constructor(collection: Collection, site: SiteSettings) {
    this.collection = collection;
    this.site = site;
  }

  day(day: string): string {
    if (!this.#days.has(day)) this.#days.set(day, day);
    return this.#days.get(day)!;
  }

  fields(keys: OtherKeys | undefined): Entry['fields'] {
    if (!this.#fields.has(keys)) this.#fields.set(keys, fieldValues(this.collection.fields, keys));
    return this.#fields.get(keys);
  }
}

/**
 * Its `draft` is true whatever hides it for good, be that in another file. Its `home` gives it fields and an address,
 * and has no say in who sees it.
 */
export function toEntry(own: FileRecord & EntryMeta, around: Surroundings, home?: Home): Entry {
  const file = withDefaults(own, around);
  const { path, pubDate, tags = [], author, lang, aliases, feedId } = file;
  const address = addressOf(path)!;
  const { timeZone } = around;
  const access = accessOf(address.slug, file, around);
  // An opening that needs no explaining is the entry's own date.
  const ownTime = access.opens?.reason ? undefined : access.opens?.at;
  const day = pubDate && dayOf(pubDate, timeZone);
  const placed = {
    path,
    collection: home?.collection.name ?? address.collection,
    slug: address.slug,
    pubDate,
    author,
    lang,
    aliases,
    feedId,
    url: entryUrl(address),
    fields: home?.fields(file.fields),
    tags,
    day: day && home ? home.day(day) : day,
    time: pubDate ? (ownTime ?? instantOf(pubDate, timeZone)) : undefined,
    draft: access.hidden && (true as const),
    access,
  } satisfies Record<Exclude<keyof Entry, NotedField | 'edition' | 'withheld'>, unknown>;
  const entry: Entry = withNotedFields(placed, file);
  if (home?.site.languages) placeInLanguage(entry, home.site);
  entry.url = (home && wantedUrl(entry, file, home)) ?? entry.url;
  return entry;
}

/** Whether a reader can open it. It may still be unlisted. */
export function isPublic(entry: Entry, now: number): boolean {
  return isOpen(entry.access, now);
}

export function visibilityOf(entry: Entry, now: number): Visibility {
  return visibilityAt(entry.access, now);
}

/** Undated entries come last. */
export function newestFirst(a: Entry, b: Entry): number {
  return (b.time ?? -Infinity) - (a.time ?? -Infinity) || (a.path < b.path ? -1 : 1);
}
