import { entryAtPath } from '../../lib/catalog/former-addresses.ts';
import { isFilled, type Published } from '../../lib/catalog/published.ts';
import { versionsOf } from '../../lib/catalog/translations.ts';
import { say } from '../../lib/labels/labels.ts';
import { findingNamed } from './finding/pages.ts';
import { sharedHref } from './languages.ts';
import { collectionAt, filledListings } from './navigation.ts';

interface Link {
  label: string;
  href: string;
}

/** A link to a page of the main language, led to the same page in another. With no such page it stays as it is. */
function carriedOver(view: Published, { label, href }: Link): Link {
  const link = { label: say(view.site, label), href };
  if (!/^\/(?!\/)/.test(href)) return link;
  if (href === '/' || href === '/rss.xml') return { ...link, href: view.root + href };
  if (href === '/search') return { ...link, href: sharedHref(view, href) };
  const [path = '', rest = ''] = href.split(/(?=[?#])(.*)/);
  const collection = collectionAt(view.whole, path);
  if (collection) return { ...link, href: view.collections.get(collection.name)!.listing + rest };
  const entry = entryAtPath(view, path);
  if (!entry) return { ...link, href: (findingNamed(view, path)?.url ?? path) + rest };
  const version = versionsOf(view, entry)?.get(view.site.language);
  if (!version) return link;
  return { label: link.label === label ? version.title : link.label, href: version.url + rest };
}

/** A language's own list of links, whose labels stay as they are written, else the main language's. */
export function linksIn(view: Published, list: 'navigation' | 'footerLinks'): Link[] | undefined {
  const { [list]: links, language, languages } = view.site;
  if (!view.root) return links;
  const isOwn = Boolean(languages?.[language]?.[list]);
  return links?.map((link) => ({ ...carriedOver(view, link), ...(isOwn && { label: link.label }) }));
}

/** The site's own links, or one for each collection. A collection with nothing to read is left out of either. */
export function navigationLinks(view: Published): Link[] {
  const links = linksIn(view, 'navigation');
  if (!links)
    return filledListings(view).map(({ label, listing }) => ({
      label: say(view.site, label),
      href: listing,
    }));
  return links.filter(({ href }) => {
    const collection = collectionAt(view, href);
    return !collection || isFilled(() => view.collection(collection.name));
  });
}
