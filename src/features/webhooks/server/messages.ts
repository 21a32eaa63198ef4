import type { Catalog } from '../../../lib/catalog/catalog.ts';
import { toListedEntry } from '../../../lib/catalog/listed-entry.ts';
import { eventTypesOf, type Change, type Seen } from './changes.ts';
import type { EventType } from './webhook.ts';

/** More events than this at once, as from an import or a new pattern for addresses, are told as one. */
const MOST_EVENTS = 25;

export interface Message {
  type: EventType | 'site.changed' | 'webhook.test';
  /** The file that it is about. */
  path?: string;
  data: object;
}

function dataOf(type: EventType, { before, after }: Change, catalog: Catalog, origin: string): object {
  const place = ({ collection, slug, path, url }: Seen) => ({
    collection,
    slug,
    path,
    url: new URL(url, origin).href,
  });
  // What a withdrawn entry has become is not for the receiver to know.
  if (type === 'entry.removed' || type === 'draft.deleted') return place(before!);
  const entry = toListedEntry(catalog.entryOfFile(after!.path)!, catalog.site.timeZone);
  const { sha, title, description, pubDate, tags, author = null, visibility } = entry;
  const moved = before && (before.url !== after!.url || before.path !== after!.path);
  return {
    ...place(after!),
    sha,
    title,
    description,
    pubDate,
    tags,
    author,
    // Nor is the name that a published entry had as a draft.
    ...(moved && type !== 'entry.published' && { previous: place(before) }),
    ...(type === 'draft.saved' && { visibility: visibility.state }),
  };
}

/** What one receiver is told of some changes. */
export function messagesFor(
  receiver: { events: EventType[]; origin: string },
  changes: Change[],
  catalog: Catalog,
): Message[] {
  const events = changes.flatMap((change) =>
    eventTypesOf(change).flatMap((type) => (receiver.events.includes(type) ? { type, change } : [])),
  );
  if (events.length > MOST_EVENTS) {
    const byType = [...Map.groupBy(events, ({ type }) => type)];
    const counts = Object.fromEntries(byType.map(([type, { length }]) => [type, length]));
    return [{ type: 'site.changed', data: { counts } }];
  }
  return events.map(({ type, change }) => ({
    type,
    path: (change.after ?? change.before)!.path,
    data: dataOf(type, change, catalog, catalog.site.url ?? receiver.origin),
  }));
}
