import { createHash, randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readAll } from './bytes.ts';
import { compress, decompress } from './compression.ts';
import { decrypt, encrypt, isEncrypted } from './encryption.ts';
import { pipeThroughHooks } from './pipe.ts';
import { progress } from './progress.ts';
import { sizeLimit } from './size-limit.ts';
import { throttle } from './throttle.ts';

const MB = { bytes: 2 ** 20, label: '1 MB' };
const sha256 = (data) => createHash('sha256').update(data).digest('hex');
const settle = () => new Promise((resolve) => setImmediate(resolve));

function streamOf(data, size = 10_000) {
  const count = Math.ceil(data.length / size);
  return ReadableStream.from(
    Array.from({ length: count }, (_, at) => data.subarray(at * size, (at + 1) * size)),
  );
}

const pass = async (data, hooks) => Buffer.from(await readAll(pipeThroughHooks(streamOf(data), hooks)));

/** Random chunks of 64 kB without end, unless `at` does something else for one of them. */
function endless(at = (_count, _controller) => {}) {
  const seen = { pulls: 0, cancelled: undefined };
  const stream = new ReadableStream(
    {
      pull: (controller) => at(++seen.pulls, controller) ?? controller.enqueue(randomBytes(65_536)),
      cancel: (reason) => void (seen.cancelled = reason),
    },
    { highWaterMark: 0 },
  );
  return { stream, seen };
}

afterEach(() => vi.useRealTimers());

test('hooks run in their fixed order, whatever order they are given in', async () => {
  const data = Buffer.from('orbit '.repeat(50_000));
  const report = vi.fn<() => void>();
  const sealed = await pass(data, [encrypt('café'), compress(), false, progress(report)]);
  expect(sealed.length).toBeLessThan(2000);
  expect([isEncrypted(sealed), isEncrypted(data)]).toEqual([true, false]);
  expect(report.mock.calls[0]).toEqual([{ bytes: 10_000, done: false }]);
  expect(report).toHaveBeenLastCalledWith({ bytes: data.length, done: true });
  expect(sha256(await pass(sealed, [decompress(), decrypt('cafe\u0301')]))).toBe(sha256(data));
});

describe.each(
  Object.entries({
    plain: () => [sizeLimit({ bytes: Infinity, label: '' }), progress(() => {}), throttle(1e12)],
    compressed: () => [compress()],
    encrypted: () => [encrypt('secret')],
  }),
)('a %s stream', (_, hooks) => {
  test('reads no further than its reader, and passes a cancellation back', async () => {
    const { stream, seen } = endless();
    const reader = pipeThroughHooks(stream, hooks()).getReader();
    await settle();
    expect(seen.pulls).toBe(0);
    for (let reads = 0; reads < 3; reads++) await reader.read();
    await settle();
    expect(seen.pulls).toBeLessThanOrEqual(4);
    await reader.cancel('enough');
    await settle();
    expect(seen.cancelled).toBe('enough');
  });

  test("ends in the source's own error", async () => {
    const failure = new Error('The connection broke.');
    const { stream } = endless((count) => (count === 3 ? Promise.reject(failure) : undefined));
    await expect(readAll(pipeThroughHooks(stream, hooks()))).rejects.toBe(failure);
  });

  test('stops at its signal while the source is silent', async () => {
    const controller = new AbortController();
    const { stream, seen } = endless((count) =>
      count === 2 ? new Promise(() => controller.abort('stop')) : undefined,
    );
    await expect(readAll(pipeThroughHooks(stream, hooks(), controller))).rejects.toBe('stop');
    expect(seen.cancelled).toBe('stop');
  });
});

test('an oversize body is cut off at the chunk that crosses the limit', async () => {
  const { stream, seen } = endless();
  const error = await readAll(pipeThroughHooks(stream, [sizeLimit(MB, 'The image')])).catch(
    (caught) => caught,
  );
  expect(error).toMatchObject({ code: 'too_large', message: 'The image is larger than the limit of 1 MB.' });
  expect(seen).toEqual({ pulls: 17, cancelled: error });
  expect(await pass(Buffer.alloc(MB.bytes), [sizeLimit(MB)])).toHaveLength(MB.bytes);
});

test('the limit applies to what a compressed body expands to', async () => {
  const bomb = gzipSync(Buffer.alloc(8 * MB.bytes));
  await expect(pass(bomb, [sizeLimit(MB), decompress()])).rejects.toMatchObject({ code: 'too_large' });
});

test('compression is plain gzip, and damage to it is noticed', async () => {
  const data = randomBytes(100_000);
  const packed = await pass(data, [compress()]);
  expect(gunzipSync(packed).equals(data)).toBe(true);
  expect(gunzipSync(await pass(Buffer.alloc(0), [compress()]))).toHaveLength(0);
  const altered = Buffer.from(packed);
  altered[5000] ^= 1;
  for (const bad of [packed.subarray(0, -1), packed.subarray(0, 500), altered, data, Buffer.alloc(0)]) {
    await expect(pass(bad, [decompress()])).rejects.toMatchObject({ code: 'damaged' });
  }
});

test.each([0, 65_536, 65_537])('%i bytes survive encryption', async (size) => {
  const data = randomBytes(size);
  expect((await pass(await pass(data, [encrypt('secret')]), [decrypt('secret')])).equals(data)).toBe(true);
});

test('encrypted data that was cut, altered, reordered or extended is refused', async () => {
  const sealed = await pass(randomBytes(150_000), [encrypt('secret')]);
  const [head, record] = [51, 65_552];
  const part = (index) => sealed.subarray(head + index * record, head + (index + 1) * record);
  const altered = Buffer.from(sealed);
  altered[70_000] ^= 1;
  const spoiled = [
    ...[30, head, head + 2 * record, sealed.length - 1].map((length) => sealed.subarray(0, length)),
    altered,
    Buffer.concat([sealed.subarray(0, head), part(1), part(0), part(2)]),
    Buffer.concat([sealed, Buffer.of(0)]),
  ];
  for (const bad of spoiled)
    await expect(pass(bad, [decrypt('secret')])).rejects.toMatchObject({ code: 'damaged' });
  await expect(pass(sealed, [decrypt('other')])).rejects.toMatchObject({ code: 'wrong_passphrase' });
  await expect(pass(Buffer.from('plain'), [decrypt('secret')])).rejects.toMatchObject({
    code: 'not_encrypted',
  });
  expect(() => encrypt('')).toThrow('empty');
});

test('throttling spreads even one large chunk over time', async () => {
  vi.useFakeTimers();
  let received = 0;
  const sink = new WritableStream({ write: (chunk) => void (received += chunk.length) });
  const finished = pipeThroughHooks(streamOf(Buffer.alloc(3000)), [throttle(1000)]).pipeTo(sink);
  await vi.advanceTimersByTimeAsync(1050);
  expect(received).toBe(1000);
  await vi.advanceTimersByTimeAsync(2000);
  await finished;
  expect(received).toBe(3000);
  expect(() => throttle(Number.NaN)).toThrow('at least 1 byte');
});
