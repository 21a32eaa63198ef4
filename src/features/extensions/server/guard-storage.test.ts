import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { toBytes } from '../../../../tests/support/bytes.ts';
import { createMemoryAdapter } from '../../../../tests/support/memory-adapter.ts';
import { ContentOperationError, ContentValidationError } from '../../../lib/store/errors.ts';
import { createContentStore } from '../../../lib/store/store.ts';
import { guardAdapter, guardMiddleware } from './guard-storage.ts';

const PATH = 'src/content/posts/a.md';
const wait = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));
const never = () => new Promise(() => {});

let failures;
const report = async (plugin, operation, message) => void (message && failures.push(message));

beforeEach(() => {
  failures = [];
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});
afterEach(() => vi.useRealTimers());

function storeWith(layer, ...below) {
  const adapter = createMemoryAdapter();
  const middleware = [guardMiddleware('odd', layer, report), ...below];
  return { adapter, store: createContentStore({ adapter, middleware }) };
}

/** The result or the error, with the clock run on for as long as that takes. */
async function outcome(promise) {
  let settled;
  promise.then(
    (value) => (settled = { value }),
    (error) => (settled = { value: error }),
  );
  while (!settled) await vi.advanceTimersByTimeAsync(1000);
  return settled.value;
}

test('a layer that hangs is given up on, and cannot save once its turn is over', async () => {
  const { store, adapter } = storeWith((call, next) => wait(11).then(() => next(call)));
  expect(await outcome(store.write(PATH, toBytes('Late.')))).toMatchObject({
    code: 'plugin_failed',
    message: 'The plugin "odd" failed to save: It did not answer within 10 seconds.',
  });
  await outcome(wait(60));
  expect(await adapter.exists(PATH)).toBe(false);
  expect(failures).toHaveLength(1);
});

test("a slow or failing backend is not the plugin's fault, and nor is its refusal a failure", async () => {
  const passOn = (call, next) => next(call);
  const slow = storeWith(passOn, (call, next) => wait(25).then(() => next(call)));
  expect(await outcome(slow.store.list('**'))).toEqual([]);
  const down = new ContentOperationError('Gitea is down.');
  expect(await outcome(storeWith(passOn, () => Promise.reject(down)).store.list('**'))).toBe(down);
  const locked = new ContentValidationError('It is locked.');
  expect(await outcome(storeWith(() => Promise.reject(locked)).store.write(PATH, toBytes('A')))).toBe(locked);
  expect(failures).toEqual([]);
});

test.each([
  ['throws', (call, next) => next(call).then(() => Promise.reject(new Error('Oops.')))],
  ['hangs', (call, next) => next(call).then(never)],
  ['forgets to return', async (call, next) => void next(call)],
])('a save that has landed succeeds, though the layer then %s', async (_, layer) => {
  const { store } = storeWith(layer);
  expect(await outcome(store.write(PATH, toBytes('Saved.')))).toMatchObject({ files: [{ path: PATH }] });
  expect(failures).toEqual([expect.stringMatching(/^It failed to save: /)]);
});

test('refusing to list is a failure, since it stops every sync', async () => {
  const { store } = storeWith(() => Promise.reject(new ContentValidationError('No.')));
  expect(await outcome(store.list('**'))).toMatchObject({ code: 'plugin_failed' });
});

test('an adapter that cannot open, or hangs, is reported; a missing file is not', async () => {
  await outcome(guardAdapter('odd', () => Promise.reject(new Error('No key.')), report));
  const adapter = await guardAdapter('odd', () => ({ ...createMemoryAdapter(), list: never }), report);
  expect(await outcome(adapter.read(PATH))).toMatchObject({ kind: 'not_found' });
  expect(await outcome(adapter.list('**'))).toMatchObject({ code: 'plugin_failed' });
  expect(failures).toEqual([
    'It failed to open its backend: No key.',
    'It failed to list files: It did not answer within 60 seconds.',
  ]);
});
