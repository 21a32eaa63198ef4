import { expect, test, vi } from 'vitest';
import { toBytes } from '../../../tests/support/bytes.ts';
import { createMemoryAdapter } from '../../../tests/support/memory-adapter.ts';
import { createContentStream } from './content-stream.ts';
import { createContentStore } from './store.ts';

const [A, B, C] = ['a', 'b', 'c'].map((name) => `src/content/posts/${name}.md`);

function setUp() {
  const store = createContentStore({ adapter: createMemoryAdapter({ [A]: 'a', [B]: 'b' }) });
  const textOf = (path) => createContentStream(path, store).map((file) => file?.data ?? null);
  return { store, textOf, write: (path, text) => store.write(path, toBytes(text)) };
}

function listen(stream) {
  const [values, errors] = [[], []];
  const stop = stream.subscribe(
    (value) => values.push(value),
    (error) => errors.push(error.message),
  );
  const hears = (...expected) =>
    vi.waitFor(() => expect(values).toEqual(expected), { interval: 1, timeout: 20_000 });
  return { values, errors, stop, hears };
}

/** A store whose reads end when the test says so. */
function slowStore() {
  const store = {
    reads: [],
    readText: () => store.reads[store.reads.push(Promise.withResolvers()) - 1].promise,
    observe: (handler) => ((store.tell = handler), () => (store.tell = undefined)),
    async end(how, value) {
      store.reads.at(-1)[how](value);
      await new Promise(setImmediate);
    },
  };
  return store;
}

test('a stream follows its file through a change, a move, a deletion and a return', async () => {
  const { store, textOf, write } = setUp();
  const stream = textOf(A);
  const { hears } = listen(stream);
  await hears('a');
  await write(B, 'another file');
  await write(A, 'edited');
  await hears('a', 'edited');
  await store.commit([{ type: 'move', from: A, path: C, data: toBytes('moved') }]);
  await hears('a', 'edited', 'moved');
  await write(A, 'a newcomer');
  await store.delete(C);
  await hears('a', 'edited', 'moved', null);
  await write(C, 'back');
  await hears('a', 'edited', 'moved', null, 'back');
  expect(stream.getValue()).toBe('back');
});

test('filter and merge make streams with values of their own', async () => {
  const { textOf, write } = setUp();
  const both = textOf(A).merge(textOf(B));
  const long = both.filter((text) => text.length > 1);
  const all = listen(both);
  const { hears } = listen(long);
  await vi.waitFor(() => expect(all.values.toSorted()).toEqual(['a', 'b']));
  expect(long.getValue()).toBeUndefined();
  await write(B, 'long');
  await hears('long');
  await write(A, 'x');
  await vi.waitFor(() => expect(both.getValue()).toBe('x'));
  expect(long.getValue()).toBe('long');
});

test('subscribers share one read, and nothing runs without one', async () => {
  const store = slowStore();
  const stream = createContentStream(A, store);
  expect([store.reads.length, stream.getValue()]).toEqual([0, undefined]);
  const first = listen(stream);
  await store.end('resolve', 'one');
  const second = listen(stream);
  expect([first.values, second.values, store.reads.length]).toEqual([['one'], ['one'], 1]);
  first.stop();
  first.stop();
  store.tell();
  second.stop();
  await store.end('resolve', 'late');
  expect([second.values, stream.getValue(), store.tell]).toEqual([['one'], undefined, undefined]);
});

test('a burst of changes during a read costs one more', async () => {
  const store = slowStore();
  const { values } = listen(createContentStream(A, store));
  for (let times = 0; times < 5; times++) store.tell({ type: 'updated', path: A });
  await store.end('resolve', 'old');
  await store.end('resolve', 'new');
  expect([values, store.reads.length]).toEqual([['old', 'new'], 2]);
});

test('a move during a read is not taken for a deletion', async () => {
  const store = slowStore();
  const { values } = listen(createContentStream(A, store));
  store.tell({ type: 'moved', from: A, path: B });
  await store.end('reject', { code: 'not_found' });
  await store.end('resolve', 'moved');
  expect(values).toEqual(['moved']);
});

test('a failed read or step is reported to those it concerns, and the stream goes on', async () => {
  const store = slowStore();
  const stream = createContentStream(A, store);
  const parsed = listen(stream.map(JSON.parse));
  const plain = listen(stream);
  await store.end('reject', new Error('down'));
  for (const text of ['{', '1']) {
    store.tell();
    await store.end('resolve', text);
  }
  expect(plain).toMatchObject({ values: ['{', '1'], errors: ['down'] });
  expect(parsed).toMatchObject({ values: [1], errors: ['down', expect.stringContaining('JSON')] });
});
