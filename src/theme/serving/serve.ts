// All that a new isolate loads to answer with a stored page. The catalog and Astro come with `serve-afresh.ts`.
import { readStoredPage } from '../../lib/catalog/pages/read-stored.ts';
import { keepStatusFresh } from '../../lib/catalog/status.ts';
import { withCounts } from '../../features/operations/server/telemetry/record.ts';
import { answerElsewhere } from '../../lib/platform/http/heavy-routes.ts';
import { cachedPage, keepPage, mayBeStored, servePage, withoutTracking, type Served } from './page-cache.ts';
import type { Context } from './serve-afresh.ts';

const NOT_FOR_READERS = /^\/+(?:admin|login|preview|healthz|api\/+(?:admin|auth|webhooks))(?:\/|$)/i;

let holdsAnnex = false;

/** For the annex, the Durable Object that does what takes more CPU time than the Free plan gives a request. */
export function serveInAnnex(request: Request, context: Context): Served | Promise<Served> {
  holdsAnnex = true;
  return serve(request, context);
}

/** Answers from memory where it can, without so much as a promise, else from storage, and else by rendering. */
export function serve(request: Request, context: Context): Served | Promise<Served> {
  const { method, url } = request;
  if ((method !== 'GET' && method !== 'HEAD') || import.meta.env.DEV) return afresh(request, context);
  const page = cachedPage(url);
  if (!page || page.keptAt) return serveStored(request, context);
  const checking = keepStatusFresh();
  if (!checking) return servePage(request, page);
  return checking.then(() =>
    cachedPage(url) === page ? servePage(request, page) : serveStored(request, context),
  );
}

async function serveStored(request: Request, context: Context): Promise<Served> {
  const url = withoutTracking(request.url);
  if (!mayBeStored(url)) return afresh(request, context);
  if (cachedPage(url)) await keepStatusFresh();
  const stored = cachedPage(url) ? undefined : await readStoredPage(url);
  if (stored) keepPage(stored);
  // The query may have brought the log that shows the page in memory to be right after all.
  const page = stored ?? cachedPage(url);
  if (page?.keptAt) {
    const served = await (await import('./stored-image.ts')).serveStoredImage(request, page);
    return served ?? afresh(request, context);
  }
  // A redirect passes the query on.
  return page?.status === 200 ? servePage(request, page) : afresh(request, context);
}

/** A file that is asked for in ranges plays for long, and would keep the annex awake. */
function suitsAnnex({ method, url, headers }: Request): boolean {
  const reads = method === 'GET' || method === 'HEAD';
  return reads && !headers.has('range') && !NOT_FOR_READERS.test(new URL(url).pathname);
}

/** The annex loads the catalog and Astro once for all isolates. Readers don't depend on it: if it fails, each loads its own. */
async function afresh(request: Request, context: Context): Promise<Served> {
  if (!holdsAnnex && !import.meta.env.DEV && suitsAnnex(request)) {
    const served = await withCounts((counts) => answerElsewhere<Served>(request, counts)).catch(
      (error: unknown) => console.error(error),
    );
    if (served) return served;
  }
  return (await import('./serve-afresh.ts')).serveAfresh(request, context);
}
