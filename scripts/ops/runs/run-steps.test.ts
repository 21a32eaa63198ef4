import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { runProgram } from '../run-program.ts';
import { readRuns } from './run-files.ts';
import { runSteps } from './run-steps.ts';

let root;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'orrery-runs-'))));
afterEach(() => rmSync(root, { recursive: true }));

const run = (steps, { values = {}, ...rest } = {}) =>
  runSteps('deploy', 'A test', steps, { settings: { root, values }, dryRun: false, progress() {}, ...rest });
const step = (name, work = () => {}, more = {}) => ({ name, run: async (context) => work(context), ...more });
const refuse = () => Promise.reject(new Error('no'));
const statuses = ({ steps }) => steps.map(({ status }) => status).join(' ');

it('stops at a failed step, still cleans up, and stores the run', async () => {
  const result = await run([
    step('a'),
    step('b', refuse),
    step('c'),
    step('cleanup', undefined, { always: true }),
  ]);
  expect([result.status, result.error, statuses(result)]).toEqual([
    'failed',
    'b: no',
    'done failed pending done',
  ]);
  expect(readRuns(root)[0].run).toEqual(result);
});

it('completes though its cleanup fails', async () => {
  const result = await run([step('cleanup', refuse, { always: true }), step('health')]);
  expect([result.status, statuses(result)]).toEqual(['completed', 'failed done']);
});

it('hides secrets, and keeps the end of long output', async () => {
  const chatter = ({ log }) =>
    ['x'.repeat(9000), 'with sesame-1234 at https://me:word@example.com/'].forEach(log);
  const { steps } = await run([step('a', chatter)], { values: { GITEA_TOKEN: 'sesame-1234' } });
  expect(steps[0].output).toMatch(/^x{7000,8000}\nwith \[GITEA_TOKEN\] at https:\/\/example.com\/\n$/);
});

it('queues a run behind the one under way', async () => {
  const order = [];
  const { promise: waiting, resolve } = Promise.withResolvers();
  const first = run([step('a', () => waiting.then(() => void order.push('first')))]);
  await run([step('a', () => void order.push('second'))], { progress: resolve });
  await first;
  expect(order).toEqual(['first', 'second']);
});

it('stops its program when interrupted, and cleans up', async () => {
  const controller = new AbortController();
  const endless = ({ signal }) =>
    runProgram(process.execPath, ['-e', 'console.log(1); setInterval(Date, 1000)'], {
      cwd: root,
      signal,
      log: () => controller.abort(),
    });
  const result = await run([step('a', endless), step('cleanup', undefined, { always: true })], {
    signal: controller.signal,
  });
  expect([result.error, statuses(result)]).toEqual(['a: Interrupted.', 'failed done']);
});

it('marks the run of a killed process as failed, and does not wait for it', async () => {
  const script = `
    const { runSteps } = await import(${JSON.stringify(new URL('run-steps.ts', import.meta.url))});
    const steps = [{ name: 'build', run: () => new Promise(() => console.log('started')) }];
    await runSteps('deploy', 'Doomed', steps, { settings: { root: process.argv[1], values: {} }, progress() {} });`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script, root]);
  await once(child.stdout, 'data');
  expect(readRuns(root)[0].run.status).toBe('running');
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect((await run([step('a')])).status).toBe('completed');
  expect(readRuns(root)[1].run).toMatchObject({
    title: 'Doomed',
    status: 'failed',
    steps: [{ status: 'failed' }],
  });
});
