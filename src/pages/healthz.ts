import type { APIRoute } from 'astro';
import { isCatalogLive } from '../lib/catalog/live-catalog.ts';

export const GET: APIRoute = () =>
  isCatalogLive()
    ? Response.json({ ok: true })
    : Response.json(
        {
          error: { code: 'no_database', message: 'The database does not answer, or has not been migrated.' },
        },
        { status: 503 },
      );
