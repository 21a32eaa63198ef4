import { notify } from '../../notifications/server/index.ts';
import { attempt, pauseAfter } from './attempt.ts';
import type { Message } from './messages.ts';
import type { Outbox } from './outbox.ts';
import { pauseWebhook, type Receiver } from './webhook-store.ts';

const GONE = 410;
const TEST: Message['type'] = 'webhook.test';

/** The types of message that may go to a receiver now, whatever it wanted when they were queued. */
export const wantedBy = ({ active, events }: Receiver): string[] =>
  active ? [TEST, 'site.changed', ...events] : [TEST];

const warn = (title: string, message: string) =>
  notify({ level: 'warning', title, message, href: '/admin/webhooks', role: 'admin' });

/** Makes one attempt at a receiver's oldest delivery that is due, and decides what becomes of it. */
export async function deliverNext(receiver: Receiver, outbox: Outbox): Promise<void> {
  const { id, name } = receiver;
  outbox.cancel(id, wantedBy(receiver));
  const due = outbox.next(id, Date.now());
  if (!due) return;
  const { at, delivered, status, result, rest } = await attempt(due, receiver);
  // It may have been cancelled or dropped while it was on its way.
  const delivery = outbox.find(id, due.id);
  if (!delivery) return;
  const attempts = [...delivery.attempts, { at, result }].slice(-20);
  if (delivered) return outbox.save({ ...delivery, attempts, state: 'delivered', dueAt: null });
  if (delivery.state !== 'waiting') return outbox.save({ ...delivery, attempts });

  if (rest) outbox.rest(id, Date.now() + rest);
  const pause = delivery.type === TEST || status === GONE ? undefined : pauseAfter(attempts.length, rest);
  if (pause) return outbox.save({ ...delivery, attempts, dueAt: Date.now() + pause });
  outbox.save({ ...delivery, attempts, state: 'failed', dueAt: null });
  if (delivery.type === TEST) return;
  if (status !== GONE && outbox.lastState(id) === 'delivered')
    return warn(`A delivery to “${name}” has failed`, `${result}. You can send it again.`);
  await pauseWebhook(id);
  outbox.cancel(id, [TEST]);
  await warn(
    `The webhook “${name}” is paused`,
    status === GONE ? 'It answered that it is gone (HTTP 410).' : `Its deliveries keep failing. ${result}.`,
  );
}
