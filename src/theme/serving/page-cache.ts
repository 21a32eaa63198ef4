import { isCurrent, type Page } from '../../lib/catalog/pages/page.ts';
import { latest } from '../../lib/catalog/status.ts';
import { isFresh, keepNoLongerThan } from '../../lib/platform/http/caching.ts';

export interface Served {
  response: Response;
  route: string;
}

const MB = 1024 * 1024;
const MOST = { all: 12 * MB, each: 4 * MB };

/** The oldest first. `lru-cache` would take a new isolate longer to load than its page takes to answer. */
const pages = new Map<string, Page>();
let size = 0;
let losses = 0;

const sizeOf = ({ body, url, keys }: Page) => body.length + url.length * 2 + keys.length * 48 + 2048;

function forget(page: Page | undefined): void {
  if (page && pages.delete(page.url)) size -= sizeOf(page);
}

/** The page in this isolate's memory, if it is still right. */
export function cachedPage(url: string): Page | undefined {
  if (losses !== latest.losses) {
    pages.forEach(forget);
    losses = latest.losses;
  }
  const page = pages.get(url);
  return page && isCurrent(page) ? page : undefined;
}

export function keepPage(page: Page): void {
  forget(pages.get(page.url));
  if (sizeOf(page) > MOST.each) return;
  pages.set(page.url, page);
  for (size += sizeOf(page); size > MOST.all;) forget(pages.values().next().value);
}

export function servePage(request: Request, page: Page): Served {
  const { status, headers, route } = page;
  const isKnown =
    status === 200 && request.headers.has('if-none-match') && isFresh(request, headers.get('etag')!);
  const response = new Response(isKnown ? null : page.body, { status: isKnown ? 304 : status, headers });
  keepNoLongerThan(response, page.until);
  return { response, route };
}

/** What sharing and advertising add to a link. It changes no page. */
const TRACKING = /^(?:utm_\w+|(?:fb|g|d|ms|tw|tt|y)clid|[gw]braid|mc_[ce]id|igshid|ref)=/;

export function withoutTracking(url: string): string {
  const at = url.indexOf('?');
  if (at < 0) return url;
  const kept = url
    .slice(at + 1)
    .split('&')
    .filter((pair) => !TRACKING.test(pair));
  return url.slice(0, at) + (kept.length > 0 ? `?${kept.join('&')}` : '');
}

const NEVER_A_PAGE = /^\/(?:admin|api|login|preview|healthz|search|site-styles\.css)(?:\/|$)/;
const PAGE_QUERY = /^(?:[?&](?:(?:page|part)=[1-9]\d*|(?:tag|lang|language|v)=[^&]+))*$/;

/** Anybody can make up a query, and each stored page is a row written. */
export function mayBeStored(url: string): boolean {
  const { pathname, search } = new URL(url);
  return !NEVER_A_PAGE.test(pathname) && PAGE_QUERY.test(search);
}
