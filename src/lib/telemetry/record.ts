import type { D1Database } from '@cloudflare/workers-types';
import { BOUNDS, COUNTERS, HOUR } from './columns.ts';

const FLUSH_AFTER = 60_000;
const KEPT_HOURS = 31 * 24;

const UPSERT = `INSERT INTO telemetry (hour, route, ${COUNTERS.join(', ')})
  SELECT value ->> 'hour', value ->> 'route', ${COUNTERS.map((_, index) => `value ->> '$.counts[${index}]'`).join(', ')}
  FROM json_each(?) WHERE true
  ON CONFLICT DO UPDATE SET ${COUNTERS.map((name) => `${name} = ${name} + excluded.${name}`).join(', ')}`;

let unsaved = new Map<string, { hour: number; route: string; counts: number[] }>();
let oldest = Infinity;

function add(hour: number, route: string, counts: number[]) {
  const row = unsaved.get(`${hour}${route}`);
  if (row) counts.forEach((count, index) => (row.counts[index]! += count));
  else unsaved.set(`${hour}${route}`, { hour, route, counts });
  oldest = Math.min(oldest, Date.now());
}

/** Counts a request in this isolate's memory. `route` is a pattern, never an address that a visitor made up. */
export function recordRequest(route: string, status: number, ms: number): void {
  const bucket = BOUNDS.find((bound) => ms <= bound);
  add(Math.floor(Date.now() / HOUR), route, [
    1,
    Number(status >= 400 && status < 500),
    Number(status >= 500),
    ms,
    ...BOUNDS.map((bound) => Number(bound === bucket)),
  ]);
}

/** Call it after every request: it writes, in one batch, only once the counts are `age` ms old. It never rejects. */
export async function flushTelemetry(db: D1Database, age = FLUSH_AFTER): Promise<void> {
  if (Date.now() - oldest < age) return;
  const rows = [...unsaved.values()];
  unsaved = new Map();
  oldest = Infinity;
  try {
    await db.batch([
      db.prepare(UPSERT).bind(JSON.stringify(rows)),
      db.prepare('DELETE FROM telemetry WHERE hour < ?').bind(Math.floor(Date.now() / HOUR) - KEPT_HOURS),
    ]);
  } catch (error) {
    console.error('Telemetry could not be saved, and waits for the next flush:', error);
    for (const { hour, route, counts } of rows) add(hour, route, counts);
  }
}
