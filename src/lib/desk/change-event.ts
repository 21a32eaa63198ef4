import type { Catalog } from '../catalog/catalog.ts';
import { COLLECTIONS_FILE } from '../catalog/collection-settings.ts';
import { toListedEntry } from '../catalog/listed-entry.ts';
import type { ContentChanged } from './events.ts';
import type { FileChange } from './file-rows.ts';

const MAX_LISTED = 50;

export function changeEvent(changes: FileChange[], before: Catalog, after: Catalog): ContentChanged {
  // A change of the collections can add, move or take away any entry, and a flag can hide it.
  const truncated =
    changes.length > MAX_LISTED ||
    String(before.hidden.collections) !== String(after.hidden.collections) ||
    changes.some(({ path }) => path === COLLECTIONS_FILE);
  const movedAway = new Set(changes.map(({ from }) => from));
  const listed = (truncated ? [] : changes)
    .filter(({ path }) => !movedAway.has(path))
    .map(({ path, record, from }): ContentChanged['changes'][number] => {
      const found = after.entryOfFile(path);
      const entry = found && toListedEntry(found, after.site.timeZone);
      if (from) return { type: 'moved', path, from, entry };
      return { type: !record ? 'deleted' : before.records.has(path) ? 'updated' : 'created', path, entry };
    });
  return { type: 'content', revision: after.revision, changes: listed, truncated };
}

/** Saving a draft changes no public page, so it needs no purge. */
export function affectsReaders(changes: FileChange[], before: Catalog): boolean {
  return changes.some(({ path, record }) =>
    [before.records.get(path), record].some((version) => version && !version.draft),
  );
}
