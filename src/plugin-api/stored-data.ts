import type { Shelf } from '../features/extensions/server/store.ts';
import { env } from '../lib/platform/env.ts';
import { markFleeting } from '../lib/catalog/pages/reads.ts';

/** The characters of keys and values that a sandboxed plugin may keep. */
const QUOTA = 10_000_000;

const AMONG = 'key IN (SELECT value FROM json_each(?2))';

async function refuseOverQuota(plugin: string, changes: [string, string | null][]): Promise<void> {
  const added = changes.reduce((sum, [key, json]) => sum + (json === null ? 0 : key.length + json.length), 0);
  if (added === 0) return;
  const others = await env.DB.prepare(
    `SELECT total(length(key) + length(value)) AS size FROM plugin_data WHERE plugin = ?1 AND NOT ${AMONG}`,
  )
    .bind(plugin, JSON.stringify(changes.map(([key]) => key)))
    .first<number>('size');
  if (others! + added > QUOTA) throw new Error('Its store is full: a sandboxed plugin may keep 10 MB.');
}

/** Statements that each stay under D1's 2 MB for a value, since the Free plan counts every one. */
function* upserts(plugin: string, rows: [string, string | null][]) {
  const statement = env.DB.prepare(
    'INSERT OR REPLACE INTO plugin_data SELECT ?1, value ->> 0, value ->> 1 FROM json_each(?2)',
  );
  let [start, size] = [0, 0];
  for (const [at, [key, json]] of rows.entries()) {
    size += key.length + json!.length;
    if (size + (rows[at + 1]?.[1]!.length ?? Infinity) < 400_000) continue;
    yield statement.bind(plugin, JSON.stringify(rows.slice(start, at + 1)));
    [start, size] = [at + 1, 0];
  }
}

/** One plugin's rows of `plugin_data`. No change of the catalog would outdate a page that read them, so none is kept. */
export function shelfOf(plugin: string, hasQuota: boolean): Shelf {
  function select(condition: string, ...values: unknown[]) {
    markFleeting();
    return env.DB.prepare(`SELECT key, value FROM plugin_data WHERE plugin = ?1 AND ${condition}`)
      .bind(plugin, ...values)
      .raw<[string, string]>();
  }
  return {
    read: (keys) => select(AMONG, JSON.stringify(keys)),
    list: ({ prefix, after, limit }) =>
      select(
        'key >= max(?2, ?3) AND key != ?3 AND key < ?2 || char(0x10ffff) ORDER BY key LIMIT ?4',
        prefix,
        after,
        limit,
      ),
    async write(changes) {
      if (hasQuota) await refuseOverQuota(plugin, changes);
      const gone = changes.flatMap(([key, json]) => (json === null ? key : []));
      await env.DB.batch([
        env.DB.prepare(`DELETE FROM plugin_data WHERE plugin = ?1 AND ${AMONG}`).bind(
          plugin,
          JSON.stringify(gone),
        ),
        ...upserts(
          plugin,
          changes.filter(([, json]) => json !== null),
        ),
      ]);
    },
  };
}
