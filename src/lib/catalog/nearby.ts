import { addressKey } from '../document/address.ts';
import { tagKey } from '../document/tags.ts';
import type { Entry } from './entry.ts';
import { note, readApart } from './pages/reads.ts';
import { perView, type Published } from './published.ts';

export const CLOSEST = 4;
const REACH = 20;
/** Above this, a tag's weight changes only when its use has doubled or halved, and not with each new entry. */
const COUNTED_EXACTLY = 32;

/** The entries around one in its collection. */
export interface Nearby {
  newer?: Entry;
  older?: Entry;
  /** Those that share its rarest tags, then the nearest in time. */
  closest: Entry[];
}

/** By collection, and then by `tagKey`. */
const byTag = perView((view) => {
  // Most tags come again and again, and making a key is the slow part.
  const keys = new Map<string, string>();
  function tableOf(entries: Entry[]) {
    const table = new Map<string, Entry[]>();
    for (const entry of entries) {
      for (const tag of entry.tags) {
        const key = keys.get(tag) ?? keys.set(tag, tagKey(tag)).get(tag)!;
        if (!table.get(key)?.push(entry)) table.set(key, [entry]);
      }
    }
    return table;
  }
  return new Map(view.collections.keys().map((name) => [name, tableOf(view.collection(name))]));
});

function weightOf({ length }: Entry[]): number {
  return 1 / Math.log2((length <= COUNTED_EXACTLY ? length : 2 ** Math.round(Math.log2(length))) + 1);
}

/** The lists that an entry has a place in, newest first, and what being near it in each is worth. */
function listsOf(view: Published, entry: Entry): { entries: Entry[]; weight: number }[] {
  const tagged = entry.tags.map((tag) => byTag(view).get(entry.collection)?.get(tagKey(tag)) ?? []);
  return [
    ...tagged.map((entries) => ({ entries, weight: weightOf(entries) })),
    { entries: view.collection(entry.collection), weight: 0.01 },
  ];
}

function find(view: Published, entry: Entry): Nearby {
  const scores = new Map<Entry, number>();
  for (const { entries, weight } of listsOf(view, entry)) {
    const at = entries.indexOf(entry);
    for (let step = 1; step <= REACH; step++) {
      for (const other of [entries[at - step], entries[at + step]])
        if (other && other.path !== entry.path)
          scores.set(other, (scores.get(other) ?? 0) + weight * (1 - step / 100));
    }
  }
  const ranked = [...scores].sort((a, b) => b[1] - a[1]);
  const all = view.collection(entry.collection);
  const at = all.indexOf(entry);
  return {
    closest: ranked.slice(0, CLOSEST).map(([other]) => other),
    ...(at >= 0 && { newer: all[at - 1], older: all[at + 1] }),
  };
}

const membersOf = ({ newer, older, closest }: Nearby) => [newer, older, ...closest];

/** A listed entry's page depends on this answer alone, since the Desk works out whose answers a change alters. */
export function nearby(view: Published, entry: Entry): Nearby {
  const isListed = !entry.access.unlisted && view.entry(entry) === entry && view === view.in(entry.edition);
  if (!isListed) return find(view, entry);
  const found = readApart(() => find(view, entry)).value;
  note('nearby', entry.path);
  for (const other of membersOf(found)) if (other) note('place', addressKey(other));
  return found;
}

/**
 * The paths of the entries that have other entries nearby after a change, given the old and new versions of what changed.
 * Undefined if more than `most` would have to be looked at.
 */
export function movedNearby(before: Published, after: Published, changed: Entry[], most: number) {
  const suspects = new Map<string, Entry>();
  for (const entry of changed) {
    const [old, lists] = [listsOf(before.in(entry.edition), entry), listsOf(after.in(entry.edition), entry)];
    for (const [index, { entries, weight }] of [...old, ...lists].entries()) {
      const isReweighed = weight !== (index < old.length ? lists[index] : old[index - old.length])!.weight;
      const at = entries.findIndex(({ path }) => path === entry.path);
      const inReach = at < 0 ? [] : entries.slice(Math.max(at - REACH, 0), at + REACH + 1);
      for (const other of isReweighed ? entries : inReach) suspects.set(other.path, other);
    }
    if (suspects.size > most) return undefined;
  }
  const answerIn = (view: Published, suspect: Entry) => {
    const entry = view.entry(suspect);
    return entry && JSON.stringify(membersOf(find(view.in(entry.edition), entry)).map((one) => one?.path));
  };
  return [...suspects].flatMap(([path, one]) => (answerIn(before, one) === answerIn(after, one) ? [] : path));
}
