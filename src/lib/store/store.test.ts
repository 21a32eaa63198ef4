import { afterEach, describe, expect, test, vi } from 'vitest';
import { toBytes } from '../../../tests/support/bytes.ts';
import { LIMITS } from '../document/limits.ts';
import { createMemoryAdapter } from '../../../tests/support/memory-adapter.ts';
import { ContentAccessError, ContentOperationError, ContentTimeoutError } from './errors.ts';
import { cache } from './middleware/cache.ts';
import { logging } from './middleware/logging.ts';
import { metrics } from './middleware/metrics.ts';
import { retry } from './middleware/retry.ts';
import { timeout } from './middleware/timeout.ts';
import { validation } from './middleware/validation.ts';
import { createContentStore } from './store.ts';

const [A, B, C] = ['a', 'b', 'c'].map((name) => `src/content/posts/${name}.md`);

/** A store, and the calls that got through its middleware. Each of `failures` ends one of them. */
function setUp(middleware = [], { files = { [A]: 'a' }, failures = [] } = {}) {
  const calls = [];
  const innermost = async (context, next) => {
    calls.push(context);
    if (failures.length > 0) throw failures.shift();
    return next(context);
  };
  return {
    calls,
    store: createContentStore({
      adapter: createMemoryAdapter(files),
      middleware: [...middleware, innermost],
    }),
  };
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('middleware runs outermost first, and may change the call', async () => {
  const order = [];
  const layer = (name, change?) => async (context, next) => {
    order.push(`in ${name}`);
    return next({ ...context, ...change }).finally(() => order.push(`out ${name}`));
  };
  expect((await setUp([layer(1), layer(2, { path: A })]).store.readText(B)).data).toBe('a');
  expect(order).toEqual(['in 1', 'in 2', 'out 2', 'out 1']);
});

test('text is read from any common encoding, and other bytes are refused by name', async () => {
  const files = {
    [A]: Buffer.from('\ufeffcafé', 'utf16le'),
    [B]: Buffer.from('café', 'latin1'),
    [C]: 'one\0two',
  };
  const { store } = setUp([], { files });
  expect([(await store.readText(A)).data, (await store.readText(B)).data]).toEqual(['café', 'café']);
  await expect(store.readText(C)).rejects.toMatchObject({ kind: 'transformation', uri: C });
  await expect(store.history(A)).rejects.toMatchObject({ kind: 'capability' });
});

test('validation stops foreign paths and oversize files before the adapter', async () => {
  const { store, calls } = setUp([validation()]);
  const sized = (limit, extra) => new Uint8Array(limit.bytes + extra);
  await expect(store.write('.gitea/workflows/a.yml', toBytes(''))).rejects.toMatchObject({
    code: 'invalid_path',
  });
  await expect(store.readMany([{ path: 'data/../a', sha: '' }])).rejects.toMatchObject({
    code: 'invalid_path',
  });
  await expect(store.write(A, sized(LIMITS.document, 1))).rejects.toThrow('1.5 MB');
  await expect(store.write('public/images/a.png', sized(LIMITS.image, 1))).rejects.toThrow('10 MB');
  expect(calls).toEqual([]);
  await store.write(A, sized(LIMITS.document, 0));
  await store.write('public/images/a.png', sized(LIMITS.image, 0));
});

describe('the cache', () => {
  test('answers by blob id, never by path, and cannot be spoiled by a caller', async () => {
    const { store, calls } = setUp([cache()]);
    const [{ sha }] = (await store.write(B, toBytes('b'))).files;
    (await store.read(B, { sha })).data.fill(0);
    expect([(await store.readText(B, { sha })).data, calls.length]).toEqual(['b', 1]);
    await store.read(B);
    expect(calls).toHaveLength(2);
  });

  test('asks only for what a bulk read misses, and keeps the order', async () => {
    const { store, calls } = setUp([cache()], { files: { [A]: 'a', [B]: 'b', [C]: 'c' } });
    const files = await store.list('**');
    await store.read(B);
    expect((await store.readMany(files)).map(({ metadata }) => metadata)).toEqual(files);
    expect(calls.at(-1).files).toEqual([files[0], files[2]]);
  });

  test('forgets the oldest when it is full', async () => {
    const { store, calls } = setUp([cache({ maxBytes: 4000 })]);
    const versions = [];
    for (const digit of '123456') versions.push((await store.write(A, toBytes(digit.repeat(900)))).files[0]);
    await store.read(A, versions.at(-1));
    await store.read(A, versions[0]);
    expect(calls.slice(6).map(({ options }) => options.sha)).toEqual([versions[0].sha]);
  });
});

describe('retry', () => {
  const passing = () => new ContentOperationError('down', { recoverable: true });

  test.each([
    ['a passing failure', [passing(), passing()], 3, 'ok'],
    ['a lasting failure', [passing(), passing(), passing()], 3, 'operation'],
    ['a refusal', [new ContentAccessError('no')], 1, 'access'],
    ['a timeout', [new ContentTimeoutError('slow')], 1, 'timeout'],
    [
      'a long wait',
      [new ContentOperationError('later', { recoverable: true, retryAfterMs: 60_000 })],
      1,
      'operation',
    ],
  ])('of a read after %s', async (_, failures, count, outcome) => {
    const { store, calls } = setUp([retry({ delayMs: 1 })], { failures });
    const result = await store.read(A).then(
      () => 'ok',
      (error) => error.kind,
    );
    expect([calls.length, result]).toEqual([count, outcome]);
  });

  test('never repeats a commit', async () => {
    const { store, calls } = setUp([retry({ delayMs: 1 })], { failures: [passing()] });
    await expect(store.write(A, toBytes('b'))).rejects.toThrow('down');
    expect(calls).toHaveLength(1);
  });
});

test("the default timeout yields to the caller's", async () => {
  const { store, calls } = setUp([timeout({ read: 700 })]);
  await store.read(A);
  await store.read(A, { timeout: 900 });
  expect(calls.map(({ options }) => options.timeout)).toEqual([700, 900]);
});

test('every call is measured; only faults are logged, without content', async () => {
  const [lines, measured] = [[], []];
  const middleware = [logging((line) => lines.push(line)), metrics((call) => measured.push(call))];
  const { store } = setUp(middleware, {
    failures: [new ContentAccessError('refused', { code: 'bad_token' })],
  });
  await store.write(A, toBytes('private words')).catch(() => {});
  await store.read(B).catch(() => {});
  await store.exists(A);
  expect(measured.map(({ operation, error }) => [operation, error?.code])).toEqual([
    ['commit', 'bad_token'],
    ['read', 'not_found'],
    ['exists', undefined],
  ]);
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { event: 'store.failed', path: A, source: 'memory' },
  ]);
  expect(lines.join()).not.toContain('private');
});

describe('observe', () => {
  const move = (from, path) => [{ type: 'move', from, path, data: new Uint8Array() }];

  test('filters by pattern and type, outlives a handler that throws, and stops', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { store } = setUp();
    const events = [];
    const stopFailing = store.observe(() => Promise.reject(new Error('broken')));
    const stop = store.observe((event) => events.push(event), {
      pattern: 'src/**',
      types: ['created', 'moved'],
    });
    await store.write(A, toBytes('updated'));
    stopFailing();
    await store.write('data/a.json', toBytes('{}'));
    await store.write(B, toBytes('b'));
    await store.commit(move(B, 'data/b.md'));
    stop();
    await store.write(C, toBytes('c'));
    expect(events).toEqual([
      { type: 'created', path: B },
      { type: 'moved', from: B, path: 'data/b.md' },
    ]);
    expect(logged).toHaveBeenCalledTimes(1);
  });

  test('debounces the events of each path into their sum', async () => {
    vi.useFakeTimers();
    const { store } = setUp();
    const events = [];
    store.observe(({ type, path }) => events.push([type, path]), { debounce: 100 });
    await store.delete(A);
    for (const path of [A, B, C]) await store.write(path, toBytes('one'));
    await store.write(B, toBytes('two'));
    await store.delete(C);
    expect(events).toEqual([]);
    vi.advanceTimersByTime(100);
    expect(events).toEqual([
      ['updated', A],
      ['created', B],
    ]);
  });

  test("runs the adapter's watcher only while someone observes", () => {
    const handlers = new Set();
    const watch = (handler) => handlers.add(handler) && (() => handlers.delete(handler));
    const store = createContentStore({ adapter: { ...createMemoryAdapter(), watch } });
    const events = [];
    const stops = [1, 2].map(() => store.observe((event) => events.push(event)));
    for (const handler of handlers) handler({ type: 'deleted', path: A });
    for (const stop of stops) stop();
    expect([events.length, handlers.size]).toEqual([2, 0]);
  });
});
