import { AsyncLocalStorage } from 'node:async_hooks';
import { handle } from '@astrojs/cloudflare/handler';
import { catchUp } from '../../lib/catalog/live-catalog.ts';
import { findReadsWith, markKept, Reads } from '../../lib/catalog/pages/reads.ts';
import { publicMedia } from '../../lib/catalog/public-media.ts';
import { COPIES } from '../../lib/catalog/image-sizes.ts';
import { REDIRECTS_FILE } from '../../lib/catalog/redirects/redirect-file.ts';
import type { Published } from '../../lib/catalog/published.ts';
import { getPublished } from '../../lib/content-api.ts';
import { mediaKey } from '../../lib/content-backend.ts';
import { backendName } from '../../lib/platform/backend-name.ts';
import { env } from '../../lib/platform/env.ts';
import {
  EDGE_HEADER,
  keepNoLongerThan,
  keepOffEdge,
  markPublic,
  tagForPurges,
} from '../../lib/platform/http/caching.ts';
import { errorResponse, HttpError } from '../../lib/platform/http/http-error.ts';
import { inLanguageOf } from './in-language.ts';
import { mediaResponse } from './media-response.ts';
import { isCacheable, keepImage, makePage } from './make-page.ts';
import { servePage, type Served } from './page-cache.ts';
import { ROUTE_HEADER } from '../../lib/platform/http/route-header.ts';

export type Context = Parameters<typeof handle>[2];

/** These tell of the fault or mend it, and show no entry to anybody who has not signed in. */
const NEEDS_NO_CATALOG =
  /^\/(?:healthz|login|favicon\.svg|site-styles\.css|admin|api\/(?:admin|auth|webhooks))(?:\/|$)/;
const RETRY_SECONDS = 30;

const watching = new AsyncLocalStorage<Reads>();
findReadsWith(() => watching.getStore());

/** Answers from the catalog, and notes what the answer reads of it. */
export async function serveAfresh(request: Request, context: Context): Promise<Served> {
  if (!(await catchUp()) && !NEEDS_NO_CATALOG.test(new URL(request.url).pathname))
    return unavailable(request, context);
  const view = getPublished();
  const reads = new Reads();
  const served = await watching.run(
    reads,
    async () => (await serveWithoutAstro(request, view, reads)) ?? render(request, context, view, reads),
  );
  // The edge would keep an answer with no Cache-Control for two hours.
  const { headers } = served.response;
  if (!headers.has('cache-control')) headers.set('cache-control', 'private, no-store');
  keepNoLongerThan(served.response, view.validUntil);
  return served;
}

/** The build's index may hold entries that have been withdrawn since, so it never stands in for D1. */
async function unavailable({ url, method }: Request, context: Context): Promise<Served> {
  const { body, headers } = new URL(url).pathname.startsWith('/api/')
    ? errorResponse(new HttpError(503, 'no_database', 'The database does not answer. Try again in a moment.'))
    : await inLanguageOf(getPublished(), url, () =>
        handle(
          new Request(new URL('/500', url), { method: method === 'HEAD' ? method : 'GET' }),
          env,
          context,
        ),
      );
  const response = new Response(body, { status: 503, headers });
  response.headers.delete(ROUTE_HEADER);
  response.headers.set('cache-control', 'private, no-store');
  response.headers.set('retry-after', String(RETRY_SECONDS));
  return { response, route: '/500' };
}

async function serveWithoutAstro(
  request: Request,
  view: Published,
  reads: Reads,
): Promise<Served | undefined> {
  if (request.method !== 'GET' && request.method !== 'HEAD') return undefined;
  const served =
    (await serveCopy(request, view)) ??
    (await serveRedirect(request, view)) ??
    (await serveMedia(request, view));
  if (!served) return undefined;
  tagForPurges(served.response.headers, reads.keys());
  keepImage(request.url, served, view, reads);
  return served;
}

async function serveRedirect(request: Request, view: Published): Promise<Served | undefined> {
  if (!view.catalog.records.has(REDIRECTS_FILE) && !request.url.includes('?')) return undefined;
  const response = (await import('./redirects.ts')).redirectFor(view, new URL(request.url));
  return response && { response, route: '/[redirect]' };
}

/** A smaller copy of an image, or a social card. */
async function serveCopy(request: Request, view: Published): Promise<Served | undefined> {
  if (!new URL(request.url).pathname.startsWith(COPIES)) return undefined;
  const { imageResponse } = await import('./image-response.ts');
  const response = await imageResponse(request, view).catch(errorResponse);
  if (response && response.status < 400) markPublic(response.headers);
  return { response: response ?? new Response('Not found', { status: 404 }), route: '/[image]' };
}

async function serveMedia(request: Request, view: Published): Promise<Served | undefined> {
  const file = publicMedia(view, new URL(request.url));
  if (!file) return undefined;
  const response = await mediaResponse(request, file).catch(errorResponse);
  if (response.status < 400) markPublic(response.headers);
  if (backendName() !== 'fs') markKept(mediaKey(file.sha));
  return { response, route: '/[media]' };
}

async function render(request: Request, context: Context, view: Published, reads: Reads): Promise<Served> {
  const answer = await inLanguageOf(view, request.url, () => handle(request, env, context));
  const response = new Response(answer.body, answer);
  const route = response.headers.get(ROUTE_HEADER) ?? '/404';
  response.headers.delete(ROUTE_HEADER);
  if (request.method === 'GET' && isCacheable(response))
    return servePage(request, await makePage(request.url, { response, route }, view, reads));
  // What this answer reads is not known yet, so no purge could name it.
  if (response.headers.has(EDGE_HEADER)) keepOffEdge(response.headers);
  return { response, route };
}
