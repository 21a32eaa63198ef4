import { hashOf } from '../../document/hash.ts';

/**
 * What a page can read of the catalog without depending on all of it: one of an entry's fields, a path that may hold a
 * file, an address or a name that may lead to an entry, a collection's list, or what is near an entry.
 */
export type Kind = string;

/** Stands for all the names of a kind. */
export const ALL = '*';

/** Cloudflare takes 1,000 tags for a page. */
const MOST = { names: 200, keys: 600 };

/** Names one thing that can change. Two things with one hash cost a page a needless render, and nothing else. */
export const keyOf = (kind: Kind, name: string) => hashOf(`${kind}:${name}`).toString(36);

/** What has been read while one page, or one look-up table, was made. */
export class Reads {
  /** The page is right for now, but holds something that no change of the catalog would mend. */
  fleeting = false;
  /** The key in KV that holds the answer's whole body. */
  keptAt?: string;
  readonly #names = new Map<Kind, Set<string>>();
  readonly #tables = new Set<Reads>();

  add(kind: Kind, name: string): void {
    const names = this.#names.get(kind);
    if (!names || names.size === MOST.names) this.#names.set(kind, new Set([names ? ALL : name]));
    else if (!names.has(ALL)) names.add(name);
  }

  /** Using a table is reading all that it was made from. */
  use(table: Reads): void {
    this.#tables.add(table);
  }

  /** With too many, the kinds that have most names are taken whole. */
  keys(): string[] {
    const kinds = [...this.#joinTo(new Reads()).#names].sort(([, a], [, b]) => a.size - b.size);
    const keys: string[] = [];
    for (const [kind, names] of kinds)
      for (const name of keys.length + names.size > MOST.keys ? [ALL] : names) keys.push(keyOf(kind, name));
    return keys;
  }

  #joinTo(all: Reads): Reads {
    for (const [kind, names] of this.#names) for (const name of names) all.add(kind, name);
    for (const table of this.#tables) table.#joinTo(all);
    return all;
  }
}

let ofRequest = (): Reads | undefined => undefined;
let ofTable: Reads | undefined;

/** Only the Worker can tell whose request is running. In Node and the browser nothing is noted. */
export function findReadsWith(find: typeof ofRequest): void {
  ofRequest = find;
}

export const currentReads = () => ofTable ?? ofRequest();

export function note(kind: Kind, name: string): void {
  currentReads()?.add(kind, name);
}

/** Keeps the page that is being made out of storage, so that the next isolate makes it again. */
export function markFleeting(): void {
  const reads = ofRequest();
  if (reads) reads.fleeting = true;
}

/** Says that the answer being made is the value of a key in KV, so that other isolates can take it from there. */
export function markKept(key: string): void {
  const reads = ofRequest();
  if (reads) reads.keptAt = key;
}

/** Runs `make` at once, and gives what it read to the caller in place of the page. */
export function readApart<Value>(make: () => Value): { value: Value; reads: Reads } {
  const [outer, reads] = [ofTable, new Reads()];
  ofTable = reads;
  try {
    return { value: make(), reads };
  } finally {
    ofTable = outer;
  }
}
