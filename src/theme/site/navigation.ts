import { isFilled, type Published } from '../../lib/catalog/published.ts';
import type { Collection } from '../../lib/document/collection.ts';

/** The collection whose listing is at a path, with or without its final slash. */
export function collectionAt(view: Published, path: string): Collection | undefined {
  return view.collections.values().find(({ listing }) => listing === path.replace(/\/?$/, '/'));
}

/** The collections that have a listing with something to read. */
export function filledListings(view: Published): (Collection & { listing: string })[] {
  return [...view.collections.values()].filter(
    (collection): collection is Collection & { listing: string } =>
      collection.listing !== undefined && isFilled(() => view.collection(collection.name)),
  );
}
