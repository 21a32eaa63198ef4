import type { SqlStorage, SqlStorageValue } from '@cloudflare/workers-types';
import type { Change } from './changes.ts';
import type { Message } from './messages.ts';
import type { Delivery } from './webhook.ts';

/** For each webhook. One that waits is never dropped, and stops waiting within four days. */
const KEPT = 100;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS deliveries (
    seq INTEGER PRIMARY KEY, id TEXT NOT NULL, webhook TEXT NOT NULL, path TEXT, type TEXT NOT NULL, body TEXT NOT NULL,
    createdAt INTEGER NOT NULL, state TEXT NOT NULL DEFAULT 'waiting', dueAt INTEGER,
    outdated INTEGER NOT NULL DEFAULT 0, attempts TEXT NOT NULL DEFAULT '[]'
  );
  CREATE INDEX IF NOT EXISTS waiting ON deliveries (webhook, path) WHERE state = 'waiting';
  CREATE TABLE IF NOT EXISTS rests (webhook TEXT PRIMARY KEY, until INTEGER NOT NULL)`;

/** What may go next, and from when. A receiver hears of one entry in order, so nothing overtakes a retry. */
const READY = `SELECT *, max(dueAt, coalesce((SELECT until FROM rests WHERE webhook = own.webhook), 0)) AS readyAt
  FROM deliveries AS own WHERE state = 'waiting' AND NOT EXISTS (
    SELECT 1 FROM deliveries WHERE state = 'waiting' AND webhook = own.webhook AND path = own.path AND seq < own.seq)`;

const CANCEL = "UPDATE deliveries SET state = 'cancelled', dueAt = NULL WHERE state = 'waiting'";

export type Stored = Delivery & { seq: number };

type Row = Omit<Stored, 'outdated' | 'attempts'> & { outdated: number; attempts: string };

const toStored = ({ seq, id, type, body, createdAt, state, dueAt, outdated, attempts }: Row): Stored => ({
  seq,
  id,
  type,
  body,
  createdAt,
  state,
  dueAt,
  outdated: outdated === 1,
  attempts: JSON.parse(attempts) as Delivery['attempts'],
});

/** The deliveries that wait, and the log of those that are over. It lives in the courier's own storage. */
export class Outbox {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
    sql.exec(SCHEMA);
  }

  #read(query: string, ...values: SqlStorageValue[]): Stored[] {
    return this.#sql
      .exec<Row>(query, ...values)
      .toArray()
      .map(toStored);
  }

  add(webhook: string, { type, path, data }: Message, now: number): string {
    const id = `msg_${crypto.randomUUID().replaceAll('-', '')}`;
    const body = JSON.stringify({ type, timestamp: new Date(now).toISOString(), data });
    // An earlier one about this entry has its next attempt now, or this one could wait behind it for a day.
    this.#sql.exec(
      "UPDATE deliveries SET dueAt = ? WHERE state = 'waiting' AND webhook = ? AND path = ?",
      now,
      webhook,
      path ?? null,
    );
    this.#sql.exec(
      'INSERT INTO deliveries (id, webhook, path, type, body, createdAt, dueAt) VALUES (?, ?, ?, ?, ?, ?, ?)',
      id,
      webhook,
      path ?? null,
      type,
      body,
      now,
      now,
    );
    return id;
  }

  /** Keeps deliveries with their entries, and stops those that would tell of one that is no longer shown. */
  follow(changes: Change[]): void {
    const pathsOf = (test: (change: Change) => unknown) =>
      JSON.stringify(changes.filter(test).map(({ before, after }) => (before ?? after)!.path));
    const about = 'path IN (SELECT value FROM json_each(?))';
    const withdrawn = pathsOf(({ before, after }) => before?.shown && !after?.shown);
    const shows = `type IN ('entry.published', 'entry.changed') AND ${about}`;
    this.#sql.exec(`UPDATE deliveries SET outdated = 1 WHERE NOT outdated AND ${shows}`, withdrawn);
    this.#sql.exec(`${CANCEL} AND ${shows}`, withdrawn);
    this.#sql.exec(
      `UPDATE deliveries SET outdated = 1 WHERE NOT outdated AND type = 'entry.removed' AND ${about}`,
      pathsOf(({ after }) => after?.shown),
    );
    const moves = changes.flatMap(({ before, after }) =>
      before && after && before.path !== after.path ? [[before.path, after.path]] : [],
    );
    this.#sql.exec(
      'UPDATE deliveries SET path = move.value ->> 1 FROM json_each(?) AS move WHERE deliveries.path = move.value ->> 0',
      JSON.stringify(moves),
    );
  }

  /** Forgets the deliveries of every other webhook, and the oldest of these. */
  keepOnly(webhooks: string[]): void {
    const others = 'webhook NOT IN (SELECT value FROM json_each(?))';
    this.#sql.exec(`DELETE FROM rests WHERE ${others}`, JSON.stringify(webhooks));
    this.#sql.exec(
      `DELETE FROM deliveries WHERE ${others} OR state != 'waiting' AND seq IN (
         SELECT seq FROM (SELECT seq, row_number() OVER (PARTITION BY webhook ORDER BY seq DESC) AS age FROM deliveries)
         WHERE age > ${KEPT})`,
      JSON.stringify(webhooks),
    );
  }

  next(webhook: string, now: number): Stored | undefined {
    return this.#read(`${READY} AND webhook = ? AND readyAt <= ? ORDER BY seq LIMIT 1`, webhook, now)[0];
  }

  get dueAt(): number | undefined {
    return (
      this.#sql.exec<{ at: number | null }>(`SELECT min(readyAt) AS at FROM (${READY})`).one().at ?? undefined
    );
  }

  /** Newest first. */
  list(webhook: string): Stored[] {
    return this.#read(`SELECT * FROM deliveries WHERE webhook = ? ORDER BY seq DESC LIMIT ${KEPT}`, webhook);
  }

  find(webhook: string, id: string): Stored | undefined {
    return this.#read('SELECT * FROM deliveries WHERE webhook = ? AND id = ?', webhook, id)[0];
  }

  save({ seq, state, dueAt, attempts }: Stored): void {
    this.#sql.exec(
      'UPDATE deliveries SET state = ?, dueAt = ?, attempts = ? WHERE seq = ?',
      state,
      dueAt,
      JSON.stringify(attempts),
      seq,
    );
  }

  /** The state of the delivery that was last made, of those that have been tried. */
  lastState(webhook: string): Delivery['state'] | undefined {
    const tried = "state != 'cancelled' AND attempts != '[]'";
    return this.#read(
      `SELECT * FROM deliveries WHERE webhook = ? AND ${tried} ORDER BY seq DESC LIMIT 1`,
      webhook,
    )[0]?.state;
  }

  cancel(webhook: string, unlessOf: string[]): void {
    this.#sql.exec(
      `${CANCEL} AND webhook = ? AND type NOT IN (SELECT value FROM json_each(?))`,
      webhook,
      JSON.stringify(unlessOf),
    );
  }

  /** Nothing goes to this webhook before then. */
  rest(webhook: string, until: number): void {
    this.#sql.exec('INSERT OR REPLACE INTO rests VALUES (?, ?)', webhook, until);
  }
}
