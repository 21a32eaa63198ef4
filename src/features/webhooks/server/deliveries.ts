import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { callCourier } from './courier-client.ts';
import { readWebhook } from './webhook-store.ts';
import type { Delivery } from './webhook.ts';

const REFUSALS = {
  missing: [404, 'not_found', 'There is no such delivery. Only the latest 100 are kept.'],
  outdated: [
    409,
    'outdated',
    'Its entry has been withdrawn or published again since, so it is no longer true.',
  ],
  unwanted: [409, 'unwanted', 'The webhook is paused, or no longer takes this event.'],
} as const;

export async function listDeliveries(webhook: string): Promise<Delivery[]> {
  await readWebhook(webhook);
  return callCourier((courier) => courier.deliveries(webhook));
}

/** Queues the delivery with this id again, or without one a test. Returns its id. */
export async function sendByHand(webhook: string, id: string | undefined): Promise<string> {
  await readWebhook(webhook);
  if (id === undefined) return callCourier((courier) => courier.test(webhook));
  const outcome = await callCourier((courier) => courier.resend(webhook, id));
  if (outcome === 'queued') return id;
  const [status, code, message] = REFUSALS[outcome];
  throw new HttpError(status, code, message);
}
