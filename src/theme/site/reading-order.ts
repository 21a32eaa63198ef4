import type { Entry } from '../../lib/catalog/entry.ts';
import { nearby } from '../../lib/catalog/nearby.ts';
import { perView, type Published } from '../../lib/catalog/published.ts';
import { fieldNames, type Collection, type CollectionName } from '../../lib/document/collection.ts';

/** A page's `section`, else its first folder. Empty for a page that has neither. */
export function sectionOf({ fields, slug }: Entry): string {
  const folder = slug.slice(0, Math.max(slug.indexOf('/'), 0)).replace(/[-_]+/g, ' ');
  return fields?.section?.toString() ?? folder.replace(/^./u, (first) => first.toUpperCase());
}

function rank({ fields }: Entry): number {
  const order = Number(fields?.order);
  return Number.isFinite(order) ? order : Number.MAX_VALUE;
}

export const isOrdered = (collection: Collection) => fieldNames(collection).includes('order');

function arrange(collection: Collection, newestFirst: Entry[]): Entry[] {
  const ranked = !isOrdered(collection)
    ? newestFirst
    : newestFirst.toSorted((a, b) => rank(a) - rank(b) || (a.slug < b.slug ? -1 : 1));
  // A section stands where its first page does.
  return collection.look === 'manual' ? [...Map.groupBy(ranked, sectionOf).values()].flat() : ranked;
}

/** Like `perView`, with a table for each collection, so that a listing depends on no other collection. */
export function perCollection<Table>(make: (view: Published, name: CollectionName) => Table) {
  const tables = new Map<CollectionName, (view: Published) => Table>();
  return (view: Published, name: CollectionName): Table => {
    if (!tables.has(name))
      tables.set(
        name,
        perView((one) => make(one, name)),
      );
    return tables.get(name)!(view);
  };
}

/** A collection as its listing shows it: by `order` if it has that field, else newest first. */
export const readingOrder = perCollection((view, name) =>
  arrange(view.catalog.collection(name), view.collection(name)),
);

/** The entries to read before and after one. In a dated collection, the previous one is the older. */
export function neighbours(view: Published, entry: Entry): { previous?: Entry; next?: Entry } {
  const collection = view.catalog.collection(entry.collection);
  if (!isOrdered(collection) && collection.look !== 'manual') {
    const { older, newer } = nearby(view, entry);
    return { previous: older, next: newer };
  }
  const entries = readingOrder(view, entry.collection);
  const at = entries.indexOf(entry);
  if (at < 0) return {};
  const forwards = isOrdered(collection) ? 1 : -1;
  return { previous: entries[at - forwards], next: entries[at + forwards] };
}

const SIDEBAR_LINKS = 150;

/** The sections of a manual, or of a very long one the part around the current page. */
export function sidebarSections(view: Published, entry: Entry): Map<string, Entry[]> {
  const entries = readingOrder(view, entry.collection);
  const centred = entries.indexOf(entry) - SIDEBAR_LINKS / 2;
  const start = Math.max(0, Math.min(centred, entries.length - SIDEBAR_LINKS));
  return Map.groupBy(entries.slice(start, start + SIDEBAR_LINKS), sectionOf);
}
