import { waitUntil } from 'cloudflare:workers';
import type { Page } from '../../lib/catalog/pages/page.ts';
import type { Reads } from '../../lib/catalog/pages/reads.ts';
import { storePage } from '../../lib/catalog/pages/store.ts';
import type { Published } from '../../lib/catalog/published.ts';
import { EDGE_HEADER, keepOffEdge, tagForPurges } from '../../lib/platform/http/caching.ts';
import { cachedPage, keepPage, mayBeStored, type Served } from './page-cache.ts';

/** A site's own component may show what the catalog knows nothing of, such as the year. */
const LIFE_MS = 7 * 86_400_000;

const lifeOf = ({ validUntil, catalog }: Published) => ({
  until: Math.min(validUntil, Date.now() + LIFE_MS),
  revision: catalog.revision,
});

export function isCacheable({ headers, status }: Response): boolean {
  return headers.has(EDGE_HEADER) && !headers.has('set-cookie') && [200, 301, 404].includes(status);
}

/** Keeps a public answer in memory and in storage. `view` is the one that was current when rendering began. */
export async function makePage(
  url: string,
  { response, route }: Served,
  view: Published,
  reads: Reads,
): Promise<Page> {
  const { status } = response;
  // Components run as the body is read, so only then is all that they read known.
  const body = await response.bytes();
  const keys = reads.keys();
  const [high, low] = new Uint32Array(await crypto.subtle.digest('SHA-1', body));
  const headers = new Headers(response.headers);
  if (status === 200) headers.set('etag', `"${high!.toString(36)}${low!.toString(36)}"`);
  tagForPurges(headers, keys);
  // Without `url` a page gives the host that it was asked at as its own, and the edge would show it on the other hosts.
  if (status === 200 && !view.site.url) keepOffEdge(headers);
  const page = { url, status, headers, body, route, keys, ...lifeOf(view) };
  if (import.meta.env.DEV) return page;
  keepPage(page);
  if (status === 200 && !reads.fleeting && mayBeStored(url)) waitUntil(storePage(page));
  return page;
}

/** Stores that readers may see an image, and where in KV it is, so that the next of them needs no catalog. */
export function keepImage(url: string, { response, route }: Served, view: Published, reads: Reads): void {
  const { status } = response;
  const { keptAt } = reads;
  if (!keptAt || status !== 200 || import.meta.env.DEV || !mayBeStored(url) || cachedPage(url)) return;
  const [headers, body] = [new Headers(response.headers), new Uint8Array()];
  const page = { url, status, headers, body, keptAt, route, keys: reads.keys(), ...lifeOf(view) };
  keepPage(page);
  waitUntil(storePage(page));
}
