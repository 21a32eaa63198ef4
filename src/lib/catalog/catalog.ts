import { addressKey, addressOf, entryUrl, type Address } from '../document/address.ts';
import {
  collectionsFrom,
  defaultCollection,
  type Collection,
  type CollectionName,
  type Collections,
  type Declared,
} from '../document/collection.ts';
import type { EntryMeta } from '../document/entry-meta.ts';
import { languagesOf, rootOf } from '../document/language.ts';
import { accessOf, type Access, type Surroundings } from '../document/visibility.ts';
import type { Hidden } from '../platform/hideable.ts';
import { fieldComplaints, folderProblems } from './collection-problems.ts';
import { COLLECTIONS_FILE } from './collection-settings.ts';
import { defaultsAround, DEFAULTS_FILE, type Defaults } from './defaults.ts';
import { Home, newestFirst, toEntry, type Entry } from './entry.ts';
import type { FileRecord } from './file-record.ts';
import { FLAGS_FILE } from './flag-settings.ts';
import { Folders } from './folders.ts';
import { hiddenByFlags } from './hidden-by-flags.ts';
import { differenceOf, Holders, type Difference } from './holders.ts';
import { copyWith, NotedFiles } from './pages/noted.ts';
import { ALL, note } from './pages/reads.ts';
import { claimsAlike, placeKey, settlePlaces, type Places } from './places.ts';
import { byPath, filesByAddress, listProblems, type Problem } from './problems.ts';
import { isUnknown, settingsOf } from './settings-files.ts';
import { DEFAULT_SITE, SITE_FILE, type SiteSettings } from './site-settings.ts';

const isReadable = (record: FileRecord): record is FileRecord & EntryMeta => record.title !== undefined;

const NOT_PUBLIC: Access = { hidden: { state: 'held', reason: 'It is gone, or cannot be read.' } };

const WITHHELD =
  'A force push discarded the save that had hidden it, so it stays hidden until somebody publishes it.';

/** Drafts have a kind of their own, so that making one leaves alone a page that has looked up every published entry. */
function noteAddress(key: string, entry: Entry | undefined): void {
  note(!entry || entry.draft ? 'address' : 'place', key);
}

/** Everything known about the site's files at one revision, drafts included. It never changes. */
export class Catalog {
  readonly revision: number;
  readonly records: ReadonlyMap<string, FileRecord>;
  readonly site: SiteSettings;
  readonly collections: Collections;
  /** What the flags that are off hide. */
  readonly hidden: Hidden;
  /** The paths of the entries that stay hidden after a force push, whatever their files say. */
  readonly withheld: ReadonlySet<string>;
  readonly #files: NotedFiles;
  readonly #sorted: Entry[];
  readonly #holders: Holders;
  readonly #entries: Map<FileRecord, Entry>;
  readonly #folders: Folders;
  /** Why each hidden collection is hidden. */
  readonly #switchedOff: Map<CollectionName, string>;
  readonly #clock: Surroundings;
  readonly #declared: Declared;
  readonly #defaults?: Defaults;
  readonly #places: Places;
  /** The settings that every entry depends on, as text. */
  readonly #terms: string;
  #problems?: Problem[];

  /** Given `previous`, only the entries that the changed files bear on are worked out again. The rest are the same objects. */
  constructor(
    revision: number,
    records: ReadonlyMap<string, FileRecord>,
    previous?: Catalog,
    withheld = previous?.withheld ?? new Set<string>(),
  ) {
    this.withheld = withheld;
    this.revision = revision;
    this.records = this.#files = records instanceof NotedFiles ? records : new NotedFiles(records);
    const settings = records.get(SITE_FILE);
    this.site = { ...DEFAULT_SITE, ...settingsOf(settings, 'site') };
    this.#clock = { timeZone: this.site.timeZone, zoneUnknown: isUnknown(settings, 'timeZone') };
    if (records.has(DEFAULTS_FILE)) this.#defaults = settingsOf(records.get(DEFAULTS_FILE), 'defaults');
    this.#declared = settingsOf(records.get(COLLECTIONS_FILE), 'collections');
    this.collections = collectionsFrom(this.#declared);
    ({ hidden: this.hidden, reasons: this.#switchedOff } = hiddenByFlags(
      records.get(FLAGS_FILE),
      this.collections,
    ));

    const difference = differenceOf(previous ? previous.#files : new NotedFiles(), this.#files);
    this.#holders = new Holders(this.#files, difference, previous && previous.#holders);
    this.#folders = new Folders(records, difference, previous && previous.#folders);
    const shared = [
      this.#clock,
      languagesOf(this.site),
      this.#declared,
      this.#defaults,
      [...this.#switchedOff],
    ];
    this.#terms = JSON.stringify([...shared, this.#folders.terms()]);

    const base = previous && previous.#terms === this.#terms ? previous : undefined;
    this.#entries = new Map(base && base.#entries);
    const keys = base && this.#keysChangedSince(base, difference);
    const outdated = new Map<string, Entry>();
    for (const key of keys ?? []) {
      const record = base!.#holders.get(key);
      const entry = record && this.#entries.get(record);
      if (record) this.#entries.delete(record);
      if (entry) outdated.set(entry.path, entry);
    }
    const made = this.#makeEntries(
      keys?.values().map((key) => [key, this.#holders.get(key)]) ?? this.#holders.all(),
    );
    const stale = new Set(outdated.values());
    const kept = base ? base.#sorted.filter((entry) => !stale.has(entry)) : [];
    this.#sorted = kept.concat(made).sort(newestFirst);

    const { gone, come } = difference;
    const isInPlace =
      base &&
      base.#places.clashes.size === 0 &&
      gone.length === come.length &&
      gone.every(({ path }) => records.has(path)) &&
      made.length === outdated.size &&
      made.every((entry) => claimsAlike(entry, outdated.get(entry.path)));
    this.#places = isInPlace ? base.#places : this.#settlePlaces();
  }

  /** The loser of a clash is among them, since its address may be free by now. */
  #keysChangedSince(base: Catalog, { gone, come }: Difference): Set<string> {
    return this.#holders.reachedBy([
      ...[...gone, ...come].map(({ path }) => path),
      ...new Set(this.withheld).symmetricDifference(base.withheld),
      ...base.#places.clashes.keys(),
    ]);
  }

  #makeEntries(holders: Iterable<[key: string, holder: FileRecord | undefined]>): Entry[] {
    const homes = new Map(
      [...this.collections].map(([name, collection]) => [name, new Home(collection, this.site)]),
    );
    const made: Entry[] = [];
    for (const [key, record] of holders) {
      const home = homes.get(key.slice(0, key.indexOf('/')));
      if (!record || !home || !isReadable(record)) continue;
      const entry = toEntry(record, this.surroundings(record.path), home);
      if (this.withheld.has(record.path)) entry.withheld = true;
      this.#entries.set(record, entry);
      made.push(entry);
    }
    return made;
  }

  #settlePlaces(): Places {
    const roots = languagesOf(this.site).slice(1).map(rootOf);
    const places = settlePlaces(this.#sorted, this.collections, this.#holders, roots);
    if (places.clashes.size === 0) return places;
    for (const [at, entry] of this.#sorted.entries()) {
      if (!places.clashes.has(entry.path)) continue;
      // A copy, since the catalog before this one may share the entry, and have its address free.
      this.#sorted[at] = copyWith(entry, { url: entryUrl(entry) });
      this.#entries.set(this.records.get(entry.path)!, this.#sorted[at]);
    }
    return places;
  }

  /** The readable entries of every collection, newest first. */
  get entries(): Entry[] {
    note('drafts', ALL);
    return this.#sorted;
  }

  get problems(): Problem[] {
    if (this.#problems) return this.#problems;
    const records = [...this.records.values()];
    const ofEntries = [...this.#entries].flatMap(([record, entry]) =>
      [this.#places.clashes.get(entry.path) ?? [], fieldComplaints(this.collection(entry.collection), record)]
        .flat()
        .map((message): Problem => ({ path: entry.path, severity: 'warning', line: 1, message })),
    );
    return (this.#problems = [
      ...listProblems(
        records.filter(({ path }) => this.covers(path)),
        filesByAddress(records),
      ),
      ...folderProblems(records, this.collections, this.#declared),
      ...ofEntries,
    ].sort(byPath));
  }

  /** For a name that the site has no collection of, what one would be like. Ask `collections` whether it has. */
  collection(name: CollectionName): Collection {
    return this.collections.get(name) ?? defaultCollection(name);
  }

  /** False only for Markdown in a folder that is no collection. */
  covers(path: string): boolean {
    const address = addressOf(path);
    return !address || this.collections.has(address.collection);
  }

  /** The entry whose real or default address a path is, with or without its final slash. */
  entryAt(path: string): Entry | undefined {
    const key = placeKey(path);
    const holder = this.#holders.get(this.#places.moved.get(key) ?? key);
    const entry = holder && this.#entries.get(holder);
    noteAddress(key, entry);
    return entry;
  }

  /** The file at an address, even one that cannot be read. */
  file(address: Address): FileRecord | undefined {
    const key = addressKey(address);
    const record = this.#holders.get(key);
    noteAddress(key, record && this.#entries.get(record));
    return record;
  }

  entry(address: Address): Entry | undefined {
    const record = this.file(address);
    return record && this.#entries.get(record);
  }

  /** Undefined if the file is no entry, cannot be read, or has lost its slug to another. */
  entryOfFile(path: string): Entry | undefined {
    const address = addressOf(path);
    const entry = address && this.entry(address);
    return entry?.path === path ? entry : undefined;
  }

  /** What the other files say about an entry at this path, whether or not there is one yet. */
  surroundings(path: string): Surroundings {
    const folders = this.#folders.around(path);
    const inSections = folders ? { ...this.#clock, ...folders } : this.#clock;
    const inFolders = this.#defaults ? defaultsAround(this.#defaults, path, inSections) : inSections;
    const held = this.withheld.has(path) ? { closed: WITHHELD, ...inFolders } : inFolders;
    const off = this.#switchedOff.size > 0 && this.#switchedOff.get(addressOf(path)?.collection ?? '');
    const around = off ? { ...held, off } : held;
    const leftBy = this.records.get(path)?.kept?.leftBy;
    const owner = this.#holders.ownerOf(path);
    if (!owner && !leftBy) return around;
    const access =
      !leftBy && owner && isReadable(owner)
        ? accessOf(addressOf(owner.path)!.slug, owner, this.surroundings(owner.path))
        : NOT_PUBLIC;
    const bundle = { path: (leftBy ?? owner!).path, access };
    // Hugo's headless bundle is made of fragments, which have front matter of their own.
    if (!owner?.holds?.headless) return { ...around, bundle };
    return { ...around, bundle, closed: `It is a part of ${owner.path}, which is headless.` };
  }
}
