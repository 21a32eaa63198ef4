import { DatabaseSync } from 'node:sqlite';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { startReceiver } from '../../../../tests/support/webhook-receiver.ts';
import { notify } from '../../notifications/server/index.ts';
import { deliverNext } from './deliver.ts';
import { Outbox } from './outbox.ts';
import { pauseWebhook } from './webhook-store.ts';

// Days of retries need a clock that workerd does not have, so this runs on Node's SQLite, without D1.
vi.mock('../../notifications/server/index.ts', () => ({ notify: vi.fn<() => void>() }));
vi.mock('./webhook-store.ts', () => ({ pauseWebhook: vi.fn<() => void>() }));

const server = await startReceiver();
afterAll(() => server.close());

const receiver = {
  id: 'hook',
  name: 'Hook',
  url: `${server.url}/`,
  secrets: ['whsec_AAAA'],
  active: true,
  events: ['entry.published', 'entry.changed', 'entry.removed'],
};
let outbox;

beforeEach(() => {
  const db = new DatabaseSync(':memory:');
  outbox = new Outbox({
    exec(query, ...values) {
      const rows = query.includes('CREATE') ? db.exec(query) : db.prepare(query).all(...values);
      return { toArray: () => rows, one: () => rows[0] };
    },
  });
  server.calls.length = 0;
  server.answers['/'] = [500];
  vi.clearAllMocks();
  vi.useFakeTimers({ toFake: ['Date'] });
  return () => vi.useRealTimers();
});

const add = (type, path) => outbox.add('hook', { type, path, data: { path } }, Date.now());
const log = () =>
  outbox
    .list('hook')
    .map(({ state, attempts }) => `${state} ${attempts.length}`)
    .toReversed();

async function round(changes = {}) {
  vi.setSystemTime(Math.max(outbox.dueAt, Date.now()));
  await deliverNext({ ...receiver, ...changes }, outbox);
}

async function drain() {
  while (outbox.dueAt) await round();
}

test('a receiver that fails for three days gets ten attempts with one id, and is then paused', async () => {
  const start = Date.now();
  const id = add('entry.published', 'a');
  await drain();
  expect(log()).toEqual(['failed 10']);
  expect(new Set(server.calls.map(({ headers }) => headers['webhook-id']))).toEqual(new Set([id]));
  expect(Math.floor((Date.now() - start) / 86_400_000)).toBe(3);
  expect(pauseWebhook).toHaveBeenCalledWith('hook');
  expect(notify).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ role: 'admin' }));
});

test('a delivery that is refused holds up only its own entry, and pauses nothing', async () => {
  add('entry.published', 'a');
  add('entry.changed', 'a');
  add('entry.published', 'b');
  await round();
  server.answers['/'] = [200];
  await round();
  expect(log()).toEqual(['waiting 1', 'waiting 0', 'delivered 1']);
  server.answers['/'] = [400];
  while (log()[0] !== 'failed 10') await round();
  expect(pauseWebhook).not.toHaveBeenCalled();
  expect(notify).toHaveBeenCalledOnce();
});

test('a retry ends when its entry is withdrawn, even under another name', async () => {
  add('entry.published', 'a');
  await round();
  outbox.follow([{ before: { path: 'a', shown: true }, after: { path: 'b', shown: true } }]);
  expect(log()).toEqual(['waiting 1']);
  outbox.follow([{ before: { path: 'b', shown: true }, after: { path: 'c', shown: false } }]);
  expect(outbox.list('hook')).toMatchObject([{ state: 'cancelled', outdated: true }]);
  expect(outbox.dueAt).toBeUndefined();
});

test('a retry about a draft ends when the webhook no longer asks for drafts', async () => {
  add('draft.saved', 'a');
  await round({ events: ['draft.saved'] });
  await round();
  expect(log()).toEqual(['cancelled 1']);
});

test('Retry-After holds back every delivery, and 410 ends them', async () => {
  add('entry.published', 'a');
  add('entry.published', 'b');
  server.answers['/'] = [429, { 'retry-after': '600' }];
  await round();
  expect(outbox.dueAt).toBe(Date.now() + 600_000);
  server.answers['/'] = [410];
  await drain();
  expect(log()).toEqual(['failed 2', 'cancelled 0']);
  expect(pauseWebhook).toHaveBeenCalledOnce();
});

test('the log keeps the latest hundred, and whatever still waits', async () => {
  add('entry.published', 'a');
  for (let count = 0; count < 120; count++) add('draft.saved', 'b');
  outbox.cancel('hook', ['entry.published']);
  outbox.keepOnly(['hook']);
  expect(log()).toHaveLength(100);
  expect(outbox.next('hook', Date.now()).type).toBe('entry.published');
  outbox.keepOnly([]);
  expect(log()).toEqual([]);
});
