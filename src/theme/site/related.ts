import type { Entry } from '../../lib/catalog/entry.ts';
import { CLOSEST, nearby } from '../../lib/catalog/nearby.ts';
import type { Published } from '../../lib/catalog/published.ts';
import { linkedEntries } from '../../lib/catalog/resolve-url.ts';
import { tagKey } from '../../lib/document/tags.ts';

/** The entries that one links to, then those that share its rarest tags, then the nearest in time. */
export function relatedEntries(view: Published, entry: Entry): Entry[] {
  const tags = new Set(entry.tags.map(tagKey));
  const shared = (other: Entry) => other.tags.filter((tag) => tags.has(tagKey(tag))).length;
  const linked = linkedEntries(view, entry).sort((a, b) => shared(b) - shared(a));
  const suits = (other: Entry) =>
    !other.access.unlisted &&
    other.edition === entry.edition &&
    other.path !== entry.path &&
    view.catalog.collection(other.collection).listing;
  return [...new Set([...linked, ...nearby(view, entry).closest])].filter(suits).slice(0, CLOSEST);
}
