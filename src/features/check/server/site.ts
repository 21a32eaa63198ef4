import type { Published } from '../../../lib/catalog/published.ts';
import type { AddedShortcode } from '../../../lib/render/templates/shortcode.ts';

/** Where a request ends, after its redirects. A listing, a feed or another host has no `path`. */
export interface Destination {
  /** The path of the entry's or attachment's file. */
  path?: string;
}

/** A site to check. The theme knows where addresses lead, so its `siteToCheck` makes one. */
export interface Site {
  view: Published;
  /** Plugins' shortcodes, which only the Worker knows. */
  added?: AddedShortcode[];
  /** Undefined for a 404. */
  follow(url: URL): Destination | undefined;
}

const NO_ORIGIN = 'https://site.invalid';

const bare = (host: string) => host.replace(/^www\./, '');

/** An address as a browser on the page `base` would ask for it. Undefined if it leaves the site. */
export function onSite({ catalog }: Published, address: string, base = '/'): URL | undefined {
  const own = URL.parse(catalog.site.url ?? '') ?? new URL(NO_ORIGIN);
  const url = URL.parse(address, own.origin + base);
  return url && /^https?:$/.test(url.protocol) && bare(url.host) === bare(own.host) ? url : undefined;
}
