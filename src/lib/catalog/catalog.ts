import { addressKey, type Address } from '../document/address.ts';
import type { EntryMeta } from '../document/entry-meta.ts';
import { newestFirst, toEntry, type Entry } from './entry.ts';
import type { FileRecord } from './file-record.ts';
import { filesByAddress, listProblems, type Problem } from './problems.ts';
import { DEFAULT_SITE, SITE_FILE, type SiteSettings } from './site-settings.ts';

const isReadable = (record: FileRecord): record is FileRecord & EntryMeta => record.title !== undefined;

/** Everything known about the site's files at one revision, drafts included. It never changes. */
export class Catalog {
  readonly revision: number;
  readonly records: ReadonlyMap<string, FileRecord>;
  readonly site: SiteSettings;
  /** The readable entries of every collection, newest first. */
  readonly entries: Entry[];
  readonly #holders: Map<string, FileRecord>;
  readonly #entries = new Map<FileRecord, Entry>();
  #problems?: Problem[];

  /** Entries of `previous` whose files are unchanged are reused. */
  constructor(revision: number, records: ReadonlyMap<string, FileRecord>, previous?: Catalog) {
    this.revision = revision;
    this.records = records;
    this.site = { ...DEFAULT_SITE, ...records.get(SITE_FILE)?.site };
    this.#holders = filesByAddress(records.values());
    const { timeZone } = this.site;
    const reusable = previous && previous.site.timeZone === timeZone ? previous.#entries : undefined;
    for (const record of this.#holders.values()) {
      if (isReadable(record)) this.#entries.set(record, reusable?.get(record) ?? toEntry(record, timeZone));
    }
    this.entries = [...this.#entries.values()].sort(newestFirst);
  }

  get problems(): Problem[] {
    return (this.#problems ??= listProblems(this.records.values(), this.#holders));
  }

  /** The file at an address, even one that cannot be read. */
  file(address: Address): FileRecord | undefined {
    return this.#holders.get(addressKey(address));
  }

  entry(address: Address): Entry | undefined {
    const record = this.file(address);
    return record && this.#entries.get(record);
  }
}
