import { addressOf } from '../document/address.ts';
import { readEntry } from '../document/read-entry.ts';
import type { Catalog } from './catalog.ts';
import { Home, toEntry, type Entry } from './entry.ts';

/** The entry that a text would be if it were published at `path` now. There is none if its front matter is unreadable. */
export function unsavedEntry(catalog: Catalog, path: string, text: string) {
  const address = addressOf(path);
  if (!address) throw new RangeError(`${path} is not the path of an entry.`);
  const { meta, faults } = readEntry(address, new TextEncoder().encode(text));
  const home = new Home(catalog.collection(address.collection), catalog.site);
  const hidden = meta && toEntry({ path, sha: '', ...meta }, catalog.surroundings(path), home);
  const entry: Entry | undefined = hidden && { ...hidden, access: {} };
  return { entry, faults };
}
