import { addressKey, addressOf, oneSpelling } from '../document/address.ts';
import type { FileRecord } from './file-record.ts';

const CONTENT = 'src/content/';

/** Of several files with one slug, a plain `.md` file holds the address, and then the first by path. */
export function holdsAddress(path: string, other: string): boolean {
  const plain = (name: string) => name.endsWith('.md') && !name.endsWith('/index.md');
  return plain(path) === plain(other) ? path < other : plain(path);
}

/** The `addressKey` of an entry's file. Nearly always it is a part of the path, and a slice takes less memory than a copy. */
export function keyOfFile(path: string): string | undefined {
  const address = addressOf(path);
  if (!address) return undefined;
  const key = addressKey(address);
  const slice = path.slice(CONTENT.length, CONTENT.length + key.length);
  return slice === key ? slice : key;
}

/** "posts/a/b/c" → "posts/a/b", "posts/a" */
function* keysAbove(key: string) {
  for (let end = key.length; (end = key.lastIndexOf('/', end - 1)) > key.indexOf('/');)
    yield key.slice(0, end);
}

/** The records that one catalog has and the next has not, and the other way round. A changed file is in both. */
export interface Difference {
  gone: FileRecord[];
  come: FileRecord[];
}

export function differenceOf(
  before: ReadonlyMap<string, FileRecord>,
  after: ReadonlyMap<string, FileRecord>,
): Difference {
  const difference: Difference = { gone: [], come: [] };
  if (before === after) return difference;
  let shared = 0;
  for (const record of after.values()) {
    const old = before.get(record.path);
    if (old) shared++;
    if (old === record) continue;
    difference.come.push(record);
    if (old) difference.gone.push(old);
  }
  if (shared < before.size)
    for (const record of before.values()) if (!after.has(record.path)) difference.gone.push(record);
  return difference;
}

/** The file behind each address, readable or not, by `addressKey`. */
export class Holders {
  readonly files: Map<string, FileRecord>;
  /** The files that have lost their slug to another. */
  readonly #losers: FileRecord[] = [];
  /** The keys that have, or once had, an entry below them. */
  readonly #folders: Set<string>;

  constructor({ gone, come }: Difference, previous?: Holders) {
    this.files = new Map(previous?.files);
    this.#folders = new Set(previous && previous.#folders);
    for (const record of gone) {
      const key = keyOfFile(record.path);
      if (key && this.files.get(key) === record) this.files.delete(key);
    }
    const left = new Set(gone);
    for (const record of previous ? previous.#losers : []) if (!left.has(record)) this.#claim(record);
    for (const record of come) this.#claim(record);
  }

  #claim(record: FileRecord): void {
    const key = keyOfFile(record.path);
    if (!key) return;
    const holder = this.files.get(key);
    const wins = !holder || holdsAddress(record.path, holder.path);
    if (wins) this.files.set(key, record);
    if (holder) this.#losers.push(wins ? holder : record);
    for (const above of keysAbove(key)) this.#folders.add(above);
  }

  /** The nearest entry whose folder holds another entry. */
  ownerOf(path: string): FileRecord | undefined {
    const key = oneSpelling(path.slice(CONTENT.length).replace(/\/index\.\w+$/i, ''));
    for (const above of keysAbove(key)) if (this.files.has(above)) return this.files.get(above);
    return undefined;
  }

  /** The keys of the entries that these files bear on: their own, and those in their folders. */
  reachedBy(paths: string[]): Set<string> {
    const keys = new Set(paths.flatMap((path) => keyOfFile(path) ?? []));
    if (keys.isDisjointFrom(this.#folders)) return keys;
    const below = this.files.keys().filter((key) => keysAbove(key).some((above) => keys.has(above)));
    return new Set([...keys, ...below]);
  }
}
