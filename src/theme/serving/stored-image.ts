import type { Page } from '../../lib/catalog/pages/page.ts';
import { env } from '../../lib/platform/env.ts';
import { isFresh } from '../../lib/platform/http/caching.ts';
import { parsePointer } from '../../lib/store/lfs-pointer.ts';
import { servePage, type Served } from './page-cache.ts';

/** Answers with a stored page whose body is in KV. Undefined if KV has not got it, or only a part is asked for. */
export async function serveStoredImage(request: Request, page: Page): Promise<Served | undefined> {
  if (isFresh(request, page.headers.get('etag')!)) return servePage(request, page);
  if (request.headers.has('range')) return undefined;
  const kept = await env.KV.get(page.keptAt!, 'arrayBuffer').catch(() => null);
  const body = kept && new Uint8Array(kept);
  // Release 0.1.0 kept LFS pointers too.
  return body && !parsePointer(body) ? servePage(request, { ...page, body }) : undefined;
}
