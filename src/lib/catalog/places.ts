import { addressKey, decodePath, entryUrl, oneSpelling } from '../document/address.ts';
import type { Collections } from '../document/collection.ts';
import { isBuiltInRoute } from './built-in-routes.ts';
import type { Entry } from './entry.ts';
import type { Holders } from './holders.ts';

/** "/cook/caf%C3%A9/" → "cook/café". For a default address this is its `addressKey`. */
export function placeKey(path: string): string {
  return oneSpelling(decodePath(path)).replace(/^\/+|\/+$/g, '');
}

export interface Places {
  /** The `addressKey` of each entry that a pattern or its own key has moved from its default address, by `placeKey`. */
  moved: Map<string, string>;
  /** Why each of the others that wanted to move could not, by path. */
  clashes: Map<string, string>;
}

/** Whether two versions of an entry claim the same address, with the same strength. */
export function claimsAlike(entry: Entry, other: Entry | undefined): boolean {
  return entry.url === other?.url && entry.time === other.time && entry.draft === other.draft;
}

/**
 * Settles who has each address. A default address always stays its own entry's, so a loser has somewhere to be. Of two
 * other claims the older entry's stands, and a hidden entry takes nothing from one that readers can see.
 */
export function settlePlaces(
  newestFirst: Entry[],
  collections: Collections,
  holders: Holders,
  languageRoots: string[],
): Places {
  const places: Places = { moved: new Map(), clashes: new Map() };
  const all = [...collections.values()];
  const listings = new Map(
    ['', ...languageRoots].flatMap((root) =>
      all.flatMap(({ listing, name }) => (listing ? [[placeKey(root + listing), name]] : [])),
    ),
  );
  const patterned = new Set(all.filter(({ permalink }) => permalink).map(({ name }) => name));
  const claims = newestFirst.filter(({ collection, lang }) => lang || patterned.has(collection)).reverse();
  const isLast = ({ access }: Entry) => Number(access.hidden !== undefined);

  function rival(entry: Entry, key: string): string | undefined {
    if (isBuiltInRoute(entry.url)) return "is one of Orrery's own addresses";
    if (listings.has(key)) return `lists the collection "${listings.get(key)}"`;
    const holder = collections.has(key.slice(0, key.indexOf('/'))) ? holders.get(key) : undefined;
    const moved = places.moved.get(key);
    const other = holder ?? (moved && holders.get(moved));
    return other && `belongs to ${other.path}`;
  }

  for (const entry of claims.sort((a, b) => isLast(a) - isLast(b))) {
    const key = placeKey(entry.url);
    if (key === addressKey(entry)) continue;
    const reason = rival(entry, key);
    if (!reason) places.moved.set(key, addressKey(entry));
    else {
      const [wanted, given] = [entry.url, entryUrl(entry)].map(decodePath);
      const remedy = 'Rename it, or give it a "permalink" of its own.';
      places.clashes.set(
        entry.path,
        `Address clash: ${wanted} ${reason}, so this entry is at ${given}. ${remedy}`,
      );
    }
  }
  return places;
}
