import { expect, test } from 'vitest';
import { Queue } from './queue.ts';

function blocked() {
  const queue = new Queue();
  const { promise, resolve: release } = Promise.withResolvers();
  return { queue, release, first: queue.run(() => promise) };
}

test('jobs run in order, an urgent one first, and a failure holds nobody up', async () => {
  const { queue, release } = blocked();
  const order = [];
  const jobs = [
    queue.run(async () => order.push('a')),
    queue.run(() => Promise.reject(new Error('failed'))),
    queue.run(async () => order.push('b')),
    queue.run(async () => order.push('urgent'), { urgent: true }),
  ];
  expect(order).toEqual([]);
  release();
  await Promise.allSettled(jobs);
  expect([order, queue.length]).toEqual([['urgent', 'a', 'b'], 0]);
});

test('a full queue refuses at once, by count or by bytes, and takes jobs again when it has drained', async () => {
  const { queue, release } = blocked();
  const run = (job) => queue.run(async () => 'done', job);
  const waiting = [run({ bytes: 30e6 })];
  await expect(run({ bytes: 30e6 })).rejects.toMatchObject({ code: 'queue_full', recoverable: true });
  waiting.push(...Array.from({ length: 99 }, () => run()));
  await expect(run()).rejects.toMatchObject({ code: 'queue_full' });
  release();
  await Promise.all(waiting);
  expect(await run({ bytes: 30e6 })).toBe('done');
});
