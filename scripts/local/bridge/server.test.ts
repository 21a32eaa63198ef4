import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createHttpAdapter } from '../../../src/lib/store/adapters/http.ts';
import { unpack } from '../../../src/lib/store/adapters/wire.ts';
import { toBytes } from '../../../tests/support/bytes.ts';
import { startBridge } from './server.ts';

let root, bridge;

beforeEach(async () => {
  root = mkdtempSync(join(tmpdir(), 'orrery-bridge-'));
  bridge = await startBridge({ root });
});

afterEach(async () => {
  vi.restoreAllMocks();
  await bridge.close();
  rmSync(root, { recursive: true });
});

test("only this run's secret opens it", async () => {
  const other = await startBridge({ root });
  await other.close();
  for (const secret of ['', other.secret, `${bridge.secret}x`]) {
    const write = createHttpAdapter({ url: bridge.url, secret }).write('data/a.json', toBytes('{}'));
    await expect(write).rejects.toMatchObject({ kind: 'access', code: 'bad_secret' });
  }
  expect(existsSync(join(root, 'data'))).toBe(false);
});

test.each([
  ['commit', 'validation'],
  ['dispose', 'not_found'],
])('a malformed request to /%s gets an error of the kind %s', async (operation, kind) => {
  const headers = { authorization: `Bearer ${bridge.secret}` };
  const response = await fetch(`${bridge.url}/${operation}`, { method: 'POST', headers, body: '{"a":' });
  expect(unpack(await response.bytes())).toMatchObject({ kind });
});

test('many files are read in one request', async () => {
  const adapter = createHttpAdapter(bridge);
  const changes = Array.from({ length: 60 }, (_, n) => ({
    type: 'write',
    path: `data/${n}`,
    data: toBytes(`${n}`),
  }));
  const { files } = await adapter.commit(changes);
  const fetched = vi.spyOn(globalThis, 'fetch');
  expect((await adapter.readMany(files)).map(({ data }) => data)).toEqual(changes.map(({ data }) => data));
  expect(fetched).toHaveBeenCalledTimes(1);
});

test('a bridge that has stopped is named as the cause', async () => {
  await bridge.close();
  await expect(createHttpAdapter(bridge).list('**')).rejects.toMatchObject({
    code: 'bridge_down',
    recoverable: true,
  });
});
