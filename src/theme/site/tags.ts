import type { Entry } from '../../lib/catalog/entry.ts';
import type { Collection } from '../../lib/document/collection.ts';
import { tagKey } from '../../lib/document/tags.ts';
import { perCollection, readingOrder } from './reading-order.ts';

export interface Tag {
  name: string;
  entries: Entry[];
}

function collect(entries: Entry[]): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  for (const entry of entries) {
    for (const name of entry.tags) {
      const key = tagKey(name);
      if (!tags.get(key)?.entries.push(entry)) tags.set(key, { name, entries: [entry] });
    }
  }
  return new Map([...tags].sort(([a, x], [b, y]) => y.entries.length - x.entries.length || (a < b ? -1 : 1)));
}

/** A collection's tags by `tagKey`, the most used first. */
export const tagsOf = perCollection((view, name) => collect(readingOrder(view, name)));

/** A listing's address, with its tag and page: `/blog/?tag=c%2B%2B&page=2`. */
export function listingHref({ listing = '/' }: Collection, tag?: string, page = 1): string {
  const query = new URLSearchParams();
  if (tag) query.set('tag', tagKey(tag));
  if (page > 1) query.set('page', String(page));
  return listing + (query.size > 0 ? `?${query}` : '');
}
