import { entryAtPath } from '../../lib/catalog/former-addresses.ts';
import { isFilled, type Published } from '../../lib/catalog/published.ts';
import { versionsOf } from '../../lib/catalog/translations.ts';
import { say } from '../../lib/labels/labels.ts';
import { namesLink } from '../../lib/platform/hideable.ts';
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

/** Whether a flag hides a link, in any language, or the collection that it leads into. */
function isHidden({ catalog, root, site }: Published, { label, href }: Link): boolean {
  const { links, collections } = catalog.hidden;
  if (links.length + collections.length === 0) return false;
  const own = (site.url && href.startsWith(`${site.url}/`) ? href.slice(site.url.length) : href).replace(
    /[?#].*/,
    '',
  );
  const path = own.startsWith(`${root}/`) ? own.slice(root.length) : own;
  if ([href, own, path].some((one) => namesLink(links, { label, href: one }))) return true;
  if (!own.startsWith('/')) return false;
  const leadsInto = (name: string) =>
    catalog.entryAt(own)?.collection === name ||
    [catalog.collection(name).listing, `/${name}/`].some((start) => start && `${path}/`.startsWith(start));
  return collections.some(leadsInto);
}

/** A language's own list of links, whose labels stay as they are written, else the main language's. */
export function linksIn(view: Published, list: 'navigation' | 'footerLinks'): Link[] | undefined {
  const { language, languages } = view.site;
  const links = view.site[list]?.filter((link) => !isHidden(view, link));
  if (!view.root) return links;
  const isOwn = Boolean(languages?.[language]?.[list]);
  return links?.map((link) => ({ ...carriedOver(view, link), ...(isOwn && { label: link.label }) }));
}

/** The site's own links, or one for each collection. A collection with nothing to read is left out of either. */
export function navigationLinks(view: Published): Link[] {
  const links = linksIn(view, 'navigation');
  if (!links)
    return filledListings(view)
      .filter(({ label, listing }) => !isHidden(view, { label, href: listing }))
      .map(({ label, listing }) => ({
        label: say(view.site, label),
        href: listing,
      }));
  return links.filter(({ href }) => {
    const collection = collectionAt(view, href);
    return !collection || isFilled(() => view.collection(collection.name));
  });
}
