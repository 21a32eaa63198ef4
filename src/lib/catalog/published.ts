import type { Address } from '../document/address.ts';
import type { CollectionName } from '../document/collections.ts';
import type { Catalog } from './catalog.ts';
import { isPublic, type Entry } from './entry.ts';

/** What readers may see of a catalog, until its next scheduled entry is due. */
export class Published {
  readonly catalog: Catalog;
  /** Newest first. */
  readonly entries: Entry[];
  readonly validUntil: number;
  readonly #now: number;
  readonly #collections: Map<CollectionName, Entry[]>;

  constructor(catalog: Catalog, now: number) {
    this.catalog = catalog;
    this.#now = now;
    this.entries = catalog.entries.filter((entry) => isPublic(entry, now));
    this.#collections = Map.groupBy(this.entries, (entry) => entry.collection);
    const next = catalog.entries.findLast((entry) => !isPublic(entry, now) && isPublic(entry, Infinity));
    this.validUntil = next?.time ?? Infinity;
  }

  collection(name: CollectionName): Entry[] {
    return this.#collections.get(name) ?? [];
  }

  entry(address: Address): Entry | undefined {
    const entry = this.catalog.entry(address);
    return entry && isPublic(entry, this.#now) ? entry : undefined;
  }
}

/** Wraps a costly look-up table so that it is built once for each view, and dropped with it. */
export function perView<Table>(make: (view: Published) => Table): (view: Published) => Table {
  const tables = new WeakMap<Published, Table>();
  return (view) => {
    if (!tables.has(view)) tables.set(view, make(view));
    return tables.get(view)!;
  };
}
