import { addressKey, addressOf, oneSpelling } from '../document/address.ts';
import type { FileRecord } from './file-record.ts';
import type { NotedFiles } from './pages/noted.ts';

const CONTENT = 'src/content/';

/** Of several files with one slug, a plain `.md` file holds the address, and then the first by path. */
export function holdsAddress(path: string, other: string): boolean {
  const plain = (name: string) => name.endsWith('.md') && !name.endsWith('/index.md');
  return plain(path) === plain(other) ? path < other : plain(path);
}

export function keyOfFile(path: string): string | undefined {
  const address = addressOf(path);
  return address && addressKey(address);
}

const usualPath = (key: string) => `${CONTENT}${key}.md`;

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

export function differenceOf(before: NotedFiles, after: NotedFiles): Difference {
  const difference: Difference = { gone: [], come: [] };
  if (before === after) return difference;
  let shared = 0;
  for (const record of after.values()) {
    const old = before.peek(record.path);
    if (old) shared++;
    if (old === record) continue;
    difference.come.push(record);
    if (old) difference.gone.push(old);
  }
  if (shared < before.size)
    for (const record of before.values()) if (!after.peek(record.path)) difference.gone.push(record);
  return difference;
}

/** The file behind each address, readable or not, by `addressKey`. */
export class Holders {
  readonly #records: NotedFiles;
  /** The entries' files that are not at the usual path for their key. The others need no table. */
  readonly #unusual: Map<string, FileRecord[]>;
  /** The keys that have, or once had, an entry below them. */
  readonly #folders: Set<string>;

  constructor(records: NotedFiles, { gone, come }: Difference, previous?: Holders) {
    this.#records = records;
    this.#unusual = new Map(previous && previous.#unusual);
    this.#folders = new Set(previous && previous.#folders);
    for (const record of gone) {
      const key = keyOfFile(record.path) ?? '';
      const rest = this.#unusual.get(key)?.filter((other) => other !== record);
      if (rest?.length) this.#unusual.set(key, rest);
      else this.#unusual.delete(key);
    }
    for (const record of come) {
      const key = keyOfFile(record.path);
      if (!key) continue;
      if (record.path !== usualPath(key))
        this.#unusual.set(key, [record].concat(this.#unusual.get(key) ?? []));
      for (const above of keysAbove(key)) this.#folders.add(above);
    }
  }

  get(key: string): FileRecord | undefined {
    let holder = this.#records.peek(usualPath(key));
    // "posts/a/index" is no key, though there may be a file at its usual path.
    if (holder && keyOfFile(holder.path) !== key) holder = undefined;
    for (const record of this.#unusual.get(key) ?? [])
      if (!holder || holdsAddress(record.path, holder.path)) holder = record;
    return holder;
  }

  /** Each key once, with its holder. */
  *all(): Generator<[key: string, holder: FileRecord]> {
    for (const record of this.#records.values()) {
      const key = keyOfFile(record.path);
      if (key && (!this.#unusual.has(key) || this.get(key) === record)) yield [key, record];
    }
  }

  /** The nearest entry whose folder holds another entry. */
  ownerOf(path: string): FileRecord | undefined {
    for (const above of keysAbove(oneSpelling(path.slice(CONTENT.length).replace(/\/index\.\w+$/i, '')))) {
      const owner = this.get(above);
      if (owner) return owner;
    }
    return undefined;
  }

  /** The keys of the entries that these files bear on: their own, and those in their folders. */
  reachedBy(paths: string[]): Set<string> {
    const keys = new Set(paths.flatMap((path) => keyOfFile(path) ?? []));
    if (keys.isDisjointFrom(this.#folders)) return keys;
    const below = this.all().filter(([key]) => keysAbove(key).some((above) => keys.has(above)));
    return new Set([...keys, ...below.map(([key]) => key)]);
  }
}
