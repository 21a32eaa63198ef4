import { addressKey, addressOf } from '../../document/address.ts';
import type { Catalog } from '../catalog.ts';
import type { Entry } from '../entry.ts';
import { kindOf, type FileRecord } from '../file-record.ts';
import { formerKeys } from '../former-addresses.ts';
import { movedNearby } from '../nearby.ts';
import { placeKey } from '../places.ts';
import { Published } from '../published.ts';
import { seriesSlugs } from '../series.ts';
import { isForeign, linkingNames } from '../translations.ts';
import { fileName, otherNames } from '../wiki-names.ts';
import { kindOfField, NOTED_FIELDS } from './noted.ts';
import { ALL, keyOf, type Kind } from './reads.ts';

/** A larger change outdates every page, which costs less than working out which. */
const MOST = { keys: 400, nearby: 2000 };

/** An isolate may render from the old catalog for a moment longer, and by then other entries may be visible. */
const SETTLED_MS = 60_000;

/** The names under which each table that `byName` wraps may have an entry. */
const NAMES: Record<Kind, (entry: Entry, catalog: Catalog) => string[]> = {
  former: formerKeys,
  'entry named': (entry) => [fileName(entry.path)],
  'entry titled': otherNames,
  series: seriesSlugs,
  translation: linkingNames,
};

/** No reader is shown a fault. */
const NOT_STRUCTURE = new Set<string>([...NOTED_FIELDS, 'faults']);

const same = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

const structureOf = (one: Entry | FileRecord | undefined) =>
  one && Object.entries(one).filter(([field]) => !NOT_STRUCTURE.has(field));

/** All that an entry takes from any file but its own and the settings. */
const fromOtherFiles = (entry: Entry | undefined) => entry && [entry.url, entry.access];

/** What only one of two lists has. Mostly they start and end alike, and only the part between needs a set. */
function unshared<Item>(one: Item[], other: Item[]): Set<Item> {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  const between = (list: Item[]) => new Set(list.slice(start, list.length - end));
  return between(one).symmetricDifference(between(other));
}

/** The paths whose records or entries are not the same objects. An entry can change with another file, or with a hold. */
function suspects(before: Catalog, after: Catalog): Set<string> {
  const records = unshared([...before.records.values()], [...after.records.values()]);
  return new Set([...records, ...unshared(before.entries, after.entries)].map(({ path }) => path));
}

class Keys extends Set<string> {
  touch(kind: Kind, names: Iterable<string>): void {
    for (const name of names) this.add(keyOf(kind, name)).add(keyOf(kind, ALL));
  }
}

/** Touches what one file's change does. Returns those of its versions that have entered or left readers' lists. */
function touchFile(keys: Keys, path: string, before: Catalog, after: Catalog): Entry[] {
  const [old, entry] = [before.entryOfFile(path), after.entryOfFile(path)];
  const versions = [old, entry].filter((one) => one !== undefined);
  const staysPut =
    old &&
    same(structureOf(before.records.get(path)), structureOf(after.records.get(path))) &&
    same(structureOf(old), structureOf(entry));

  keys.add(keyOf('file', path));
  for (const [kind, namesOf] of Object.entries(NAMES)) {
    const had = new Set(old && !old.draft ? namesOf(old, before) : []);
    const has = new Set(entry && !entry.draft ? namesOf(entry, after) : []);
    keys.touch(kind, staysPut ? had.symmetricDifference(has) : had.union(has));
  }
  if (staysPut) {
    for (const field of NOTED_FIELDS.filter((name) => !same(old[name], entry![name])))
      keys.touch(kindOfField(field, old), [path]);
    return [];
  }

  // A page can only have come by an entry through a list, a name or an address, so its fields need no keys here.
  keys.touch('file', [path]);
  if (kindOf(path) === 'media') keys.touch('media named', [fileName(path)]);
  const address = addressOf(path);
  if (address) keys.touch('address', [addressKey(address), ...versions.map(({ url }) => placeKey(url))]);
  if (versions.length > 0) keys.touch('drafts', [ALL]);
  const shown = versions.filter(({ draft }) => !draft);
  for (const version of shown) {
    keys.touch('place', [addressKey(version), placeKey(version.url)]);
    keys.touch('list', [version.collection]);
    if (isForeign(version, after)) keys.touch('foreign', [ALL]);
  }
  return shown;
}

/**
 * The keys of all that differs between two catalogs, for comparing with what each page has read. Undefined if every page
 * is outdated: by a setting, by an entry that is due before the pages would have ended, or by a very large change.
 */
export function touchedKeys(before: Catalog, after: Catalog, now = Date.now()): string[] | undefined {
  const keys = new Keys();
  const moved: Entry[] = [];
  for (const path of suspects(before, after)) {
    const isSame =
      same(before.records.get(path), after.records.get(path)) &&
      same(fromOtherFiles(before.entryOfFile(path)), fromOtherFiles(after.entryOfFile(path)));
    if (isSame) continue;
    if (kindOf(path) === 'data' || kindOf(path) === 'section') return undefined;
    moved.push(...touchFile(keys, path, before, after));
    if (keys.size > MOST.keys) return undefined;
  }
  if (moved.length === 0) return [...keys];

  const [old, view] = [new Published(before, now), new Published(after, now)];
  if (view.validUntil < old.validUntil || old.validUntil < now + SETTLED_MS) return undefined;
  const paths = movedNearby(old, view, moved, MOST.nearby);
  keys.touch('nearby', paths ?? []);
  return paths && keys.size <= MOST.keys ? [...keys] : undefined;
}
