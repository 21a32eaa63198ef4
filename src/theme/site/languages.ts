import { entryAtPath } from '../../lib/catalog/former-addresses.ts';
import { isFilled, type Published } from '../../lib/catalog/published.ts';
import { hasForeign, versionsOf } from '../../lib/catalog/translations.ts';
import { decodePath } from '../../lib/document/address.ts';
import { findingNamed } from './finding/pages.ts';
import { collectionAt } from './navigation.ts';

interface Alternate {
  language: string;
  href: string;
}

/** The languages that have something to read. */
export const filledEditions = (view: Published) =>
  view.editions.filter((edition) => (!edition.root || hasForeign(view)) && isFilled(() => edition.findable));

/** The page at `path` in each language that has it, its own included. None if there is no other. */
export function alternatesOf(view: Published, path: string): Alternate[] {
  if (path.includes('?')) return [];
  const collection = collectionAt(view, path);
  const entry = collection || path === `${view.root}/` ? undefined : entryAtPath(view, path);
  if (entry)
    return [...(versionsOf(view, entry) ?? [])].map(([language, { url }]) => ({ language, href: url }));
  if (view.editions.length === 1) return [];

  function hrefIn(edition: Published): string | undefined {
    if (path === `${view.root}/`) return `${edition.root}/`;
    if (!collection) return findingNamed(edition, decodePath(path.slice(view.root.length)))?.url;
    return edition.collection(collection.name).length > 0
      ? edition.collections.get(collection.name)!.listing
      : undefined;
  }
  const found = filledEditions(view).flatMap((edition) => {
    const href = hrefIn(edition);
    return href ? { language: edition.site.language, href } : [];
  });
  return found.some(({ language }) => language !== view.site.language) ? found : [];
}

/** The address of a route that every language shares, such as `/search`. */
export const sharedHref = ({ root, site }: Published, path: string) =>
  root ? `${path}?lang=${site.language}` : path;
