import type { D1Database } from '@cloudflare/workers-types';
import { BOUNDS, COUNTERS, HOUR } from './columns.ts';
import { addMisses, saveMisses, takeMisses, type Missed } from './missed.ts';

const MINUTE = 60_000;
/** Handing counts over is a request too, so a quiet isolate waits twice as long each time. */
const PATIENCE = { most: 16 * MINUTE, requests: 100 };
const KEPT_HOURS = 31 * 24;

const UPSERT = `INSERT INTO telemetry (hour, route, ${COUNTERS.join(', ')})
  SELECT value ->> 'hour', value ->> 'route', ${COUNTERS.map((_, index) => `value ->> '$.counts[${index}]'`).join(', ')}
  FROM json_each(?) WHERE true
  ON CONFLICT DO UPDATE SET ${COUNTERS.map((name) => `${name} = ${name} + excluded.${name}`).join(', ')}`;

interface Row {
  hour: number;
  route: string;
  counts: number[];
}

export interface Counts {
  rows: Row[];
  misses: Missed[];
}

/** By route, the latest hour last. */
let unsaved = new Map<string, Row[]>();
let oldest = Infinity;
let requests = 0;
let patience = MINUTE;
let flushedAt = 0;

function countsOf(hour: number, route: string): number[] {
  let rows = unsaved.get(route);
  if (!rows) unsaved.set(route, (rows = []));
  let row = rows.findLast((known) => known.hour === hour);
  if (!row) {
    rows.push((row = { hour, route, counts: COUNTERS.map(() => 0) }));
    oldest = Math.min(oldest, Date.now());
  }
  return row.counts;
}

/**
 * Counts a request in this isolate's memory, and returns whether the counts are due to be handed over. `route` is a
 * pattern, never an address that a visitor made up.
 */
export function recordRequest(route: string, status: number, ms: number): boolean {
  const now = Date.now();
  const counts = countsOf(Math.floor(now / HOUR), route);
  const bucket = BOUNDS.findIndex((bound) => ms <= bound);
  counts[0]!++;
  if (status >= 400) counts[status < 500 ? 1 : 2]!++;
  counts[3]! += ms;
  if (bucket !== -1) counts[4 + bucket]!++;
  return now - oldest >= (++requests < PATIENCE.requests ? patience : MINUTE);
}

function takeRows(): Row[] {
  const rows = [...unsaved.values()].flat();
  unsaved = new Map();
  [oldest, requests] = [Infinity, 0];
  return rows;
}

function addRows(rows: Row[]): void {
  for (const { hour, route, counts } of rows)
    counts.forEach((count, at) => (countsOf(hour, route)[at]! += count));
}

function takeCounts(): Counts {
  patience = Math.min(patience * 2, PATIENCE.most);
  return { rows: takeRows(), misses: takeMisses() };
}

/** Sends counts that have waited a while along with a call that is made anyway. */
export async function withCounts<Result>(call: (counts?: Counts) => Promise<Result>): Promise<Result> {
  if (Date.now() - oldest < MINUTE / 2) return call();
  const counts = takeCounts();
  return call(counts).catch((error: unknown) => {
    addRows(counts.rows);
    addMisses(counts.misses);
    throw error;
  });
}

/** Sends the counts to the one isolate that writes them for all, since each route of a flush is a row written. */
export async function handOverCounts(send: (counts: Counts) => Promise<void>, db: D1Database): Promise<void> {
  const counts = takeCounts();
  await send(counts).catch(() => gatherCounts(counts, db));
}

/** Writes at once on a quiet site, and once a minute on a busy one. */
export async function gatherCounts({ rows, misses }: Counts, db: D1Database): Promise<void> {
  addRows(rows);
  addMisses(misses);
  if (Date.now() - flushedAt >= MINUTE) await flushTelemetry(db);
}

/** Writes the counts in one batch. It never rejects. */
export async function flushTelemetry(db: D1Database): Promise<void> {
  const rows = takeRows();
  if (rows.length === 0) return;
  flushedAt = Date.now();
  try {
    await db.batch([
      db.prepare(UPSERT).bind(JSON.stringify(rows)),
      db.prepare('DELETE FROM telemetry WHERE hour < ?').bind(Math.floor(Date.now() / HOUR) - KEPT_HOURS),
      ...saveMisses(db),
    ]);
  } catch (error) {
    console.error('Telemetry could not be saved, and waits for the next flush:', error);
    addRows(rows);
  }
}
