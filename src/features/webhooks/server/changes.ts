import type { Catalog } from '../../../lib/catalog/catalog.ts';
import { visibilityOf, type Entry } from '../../../lib/catalog/entry.ts';
import type { EventType } from './webhook.ts';

/** An entry as it was when the site was last looked at. */
export interface Seen extends Pick<Entry, 'path' | 'collection' | 'slug' | 'url' | 'sha' | 'title'> {
  /** Public and listed. The address of an unlisted entry is for those who were given it. */
  shown: boolean;
}

export interface Change {
  before?: Seen;
  after?: Seen;
}

/** What the catalog holds at a moment. Comparing two of these finds every change, whatever its cause. */
export function survey(catalog: Catalog, now: number, last: Seen[]): Seen[] {
  const entries = catalog.entries.map((entry): Seen => {
    const { path, collection, slug, url, sha, title } = entry;
    return { path, collection, slug, url, sha, title, shown: visibilityOf(entry, now).state === 'public' };
  });
  const readable = new Set(entries.map(({ path }) => path));
  const unreadable = last.flatMap((seen) => {
    const record = !readable.has(seen.path) && catalog.records.get(seen.path);
    // Without a sha nothing is known of it for now, as while an upgrade reads every file again.
    return record ? { ...seen, shown: seen.shown && !record.sha } : [];
  });
  return [...entries, ...unreadable];
}

/** A file that is gone and a new one are the same entry if they alone share their bytes, their address or their title. */
export function changesBetween(last: Seen[], next: Seen[]): Change[] {
  const left = new Map(last.map((seen) => [seen.path, seen]));
  const changes = next.map((after) => ({ before: left.get(after.path), after }));
  for (const { path } of next) left.delete(path);
  for (const key of ['sha', 'url', 'title'] as const) {
    const gone = Map.groupBy(left.values(), (seen) => seen[key]);
    const unmatched = changes.filter(({ before }) => !before);
    for (const [value, [change, rival]] of Map.groupBy(unmatched, ({ after }) => after[key])) {
      const [before, another] = gone.get(value) ?? [];
      if (!before || another || rival) continue;
      change!.before = before;
      left.delete(before.path);
    }
  }
  const differing = changes.filter(
    ({ before, after }) =>
      !before || isEdited(before, after) || before.shown !== after.shown || before.url !== after.url,
  );
  // Removals go first, since another entry may have taken the address.
  return [...left.values().map((before) => ({ before })), ...differing];
}

const isEdited = (before: Seen, after: Seen) => before.sha !== after.sha || before.path !== after.path;

export function eventTypesOf({ before, after }: Change): EventType[] {
  if (after?.shown) return [before?.shown ? 'entry.changed' : 'entry.published'];
  if (!after) return [before!.shown ? 'entry.removed' : 'draft.deleted'];
  return [
    ...(before?.shown ? (['entry.removed'] as const) : []),
    ...(!before || isEdited(before, after) ? (['draft.saved'] as const) : []),
  ];
}
