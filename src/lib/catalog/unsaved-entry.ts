import { addressOf } from '../document/address.ts';
import { readEntry } from '../document/read-entry.ts';
import type { Catalog } from './catalog.ts';
import { Home, toEntry, type Entry } from './entry.ts';

/** The entry that these bytes would be if they were saved at `path`. There is none if its front matter is unreadable. */
export function entryAsSaved(catalog: Catalog, path: string, bytes: Uint8Array) {
  const address = addressOf(path);
  if (!address) throw new RangeError(`${path} is not the path of an entry.`);
  const { meta, faults } = readEntry(address, bytes);
  const home = new Home(catalog.collection(address.collection), catalog.site);
  return { entry: meta && toEntry({ path, sha: '', ...meta }, catalog.surroundings(path), home), faults };
}

/** The same for a text, as if it were published now. */
export function unsavedEntry(catalog: Catalog, path: string, text: string) {
  const { entry: hidden, faults } = entryAsSaved(catalog, path, new TextEncoder().encode(text));
  const entry: Entry | undefined = hidden && { ...hidden, access: {} };
  return { entry, faults };
}
