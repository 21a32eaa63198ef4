import type { Participant } from '../../../lib/desk/participant.ts';
import { env } from '../../../lib/platform/env.ts';
import type { Courier } from './courier.ts';

interface Host {
  courier(): Promise<Courier & Disposable>;
}

export async function callCourier<Result>(call: (courier: Courier) => Result): Promise<Awaited<Result>> {
  const courier = await (env.DESK.getByName('courier') as unknown as Host).courier();
  try {
    return await call(courier);
  } finally {
    courier[Symbol.dispose]();
  }
}

/** For whatever has changed the table of webhooks. That change stands even if this fails: the next look makes up for it. */
export async function reviewWebhooks(): Promise<void> {
  await callCourier((courier) => courier.review()).catch((error: unknown) => console.error(error));
}

async function nudge(): Promise<void> {
  if (await env.DB.prepare('SELECT 1 FROM webhooks LIMIT 1').first())
    await callCourier((courier) => courier.nudge());
}

/** A site without webhooks never wakes the courier. */
export const webhooks: Participant = { afterIndexing: nudge, daily: nudge };
