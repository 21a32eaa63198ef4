import type { Catalog } from '../catalog/catalog.ts';
import { touchedKeys } from '../catalog/pages/touched.ts';
import { env } from '../platform/env.ts';
import { revisionAfter } from './file-rows.ts';

/** Each new isolate reads the log. One that has grown this long starts again, which outdates every page once. */
const MOST_CHARS = 32_000;

/**
 * Tells isolates which pages a revision has outdated, and returns the keys, or nothing if it has outdated them all. A
 * revision that is not in the log outdates them all too, so no failure and no other writer can leave one standing.
 */
export async function logChange(before: Catalog, after: Catalog): Promise<string[] | undefined> {
  const keys = touchedKeys(before, after);
  if (!keys) return undefined;
  const touched = Object.fromEntries(keys.map((key) => [key, after.revision]));
  const goesOn = `revision = ?2 AND length(touched) < ${MOST_CHARS}`;
  await env.DB.prepare(
    `INSERT INTO change_log (id, revision, since, touched) VALUES (1, ?1, ?2, ?3) ON CONFLICT DO UPDATE
     SET revision = ?1, since = iif(${goesOn}, since, ?2), touched = iif(${goesOn}, json_patch(touched, ?3), ?3)`,
  )
    .bind(after.revision, before.revision, JSON.stringify(touched))
    .run()
    .catch((error: unknown) => console.error(error));
  return keys;
}

/** A statement that makes a revision which changes no file. It is in no log, so it outdates every page. */
export const unloggedRevision = (last: number) =>
  env.DB.prepare(
    'UPDATE files SET revision = ? WHERE id = (SELECT id FROM files WHERE sha IS NOT NULL ORDER BY revision DESC LIMIT 1)',
  ).bind(revisionAfter(last));
