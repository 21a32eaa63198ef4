import { env } from '../../../lib/platform/env.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { newSecret } from './signature.ts';
import type { Webhook, WebhookInput } from './webhook.ts';

const MOST_WEBHOOKS = 10;
/** Time for the receiver to be given a new secret. */
const FORMER_SECRET_MS = 86_400_000;

/** A webhook with what no answer of the API may hold. */
export interface Receiver extends Webhook {
  origin: string;
  secrets: string[];
}

interface Row extends Omit<Webhook, 'events' | 'active'> {
  events: string;
  active: number;
  origin: string;
  secret: string;
  former_secret: string | null;
  rotated_at: number | null;
}

function toWebhook({ id, name, url, events, active }: Row): Webhook {
  return { id, name, url, events: JSON.parse(events) as Webhook['events'], active: active === 1 };
}

async function readRows(): Promise<Row[]> {
  return (await env.DB.prepare('SELECT * FROM webhooks ORDER BY rowid').all<Row>()).results;
}

async function oneRow(sql: string, ...values: unknown[]): Promise<Row> {
  const row = await env.DB.prepare(sql)
    .bind(...values)
    .first<Row>();
  if (!row) throw new HttpError(404, 'not_found', 'There is no such webhook. It may have been removed.');
  return row;
}

export const listWebhooks = async () => (await readRows()).map(toWebhook);

export const readWebhook = async (id: string) =>
  toWebhook(await oneRow('SELECT * FROM webhooks WHERE id = ?', id));

export async function listReceivers(): Promise<Receiver[]> {
  return (await readRows()).map((row) => ({
    ...toWebhook(row),
    origin: row.origin,
    secrets:
      row.former_secret && Date.now() - row.rotated_at! < FORMER_SECRET_MS
        ? [row.secret, row.former_secret]
        : [row.secret],
  }));
}

const columns = ({ name, url, events, active }: WebhookInput, origin: string) => [
  name,
  url,
  JSON.stringify([...new Set(events)]),
  Number(active),
  origin,
];

export async function createWebhook(input: WebhookInput, origin: string) {
  const row = await env.DB.prepare(
    `INSERT INTO webhooks (name, url, events, active, origin, id, secret)
     SELECT ?, ?, ?, ?, ?, ?, ? WHERE (SELECT count(*) FROM webhooks) < ${MOST_WEBHOOKS} RETURNING *`,
  )
    .bind(...columns(input, origin), crypto.randomUUID(), newSecret())
    .first<Row>();
  if (!row)
    throw new HttpError(409, 'too_many', `A site can have ${MOST_WEBHOOKS} webhooks. Remove one first.`);
  return { ...toWebhook(row), secret: row.secret };
}

export async function updateWebhook(id: string, input: WebhookInput, origin: string): Promise<Webhook> {
  const sql =
    'UPDATE webhooks SET name = ?, url = ?, events = ?, active = ?, origin = ? WHERE id = ? RETURNING *';
  return toWebhook(await oneRow(sql, ...columns(input, origin), id));
}

export async function replaceSecret(id: string) {
  const sql =
    'UPDATE webhooks SET former_secret = secret, secret = ?, rotated_at = ? WHERE id = ? RETURNING *';
  const row = await oneRow(sql, newSecret(), Date.now(), id);
  return { ...toWebhook(row), secret: row.secret };
}

export async function pauseWebhook(id: string): Promise<void> {
  await env.DB.prepare('UPDATE webhooks SET active = 0 WHERE id = ?').bind(id).run();
}

export async function deleteWebhook(id: string): Promise<void> {
  await oneRow('DELETE FROM webhooks WHERE id = ? RETURNING *', id);
}
