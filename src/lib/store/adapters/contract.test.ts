import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startBridge } from '../../../../scripts/local/bridge/server.ts';
import { CONTRACT_CASES, runContractCase } from '../../../../tests/support/adapter-contract.ts';
import { standardMiddleware } from '../middleware/standard.ts';
import { createContentStore } from '../store.ts';
import { createFilesystemAdapter } from './filesystem.ts';
import { createHttpAdapter } from './http.ts';
import { createMemoryAdapter } from '../../../../tests/support/memory-adapter.ts';

const cleanUps = [];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

function temporaryRoot() {
  const root = mkdtempSync(join(tmpdir(), 'orrery-contract-'));
  cleanUps.push(() => rmSync(root, { recursive: true }));
  return root;
}

const ADAPTERS = {
  memory: () => createMemoryAdapter(),
  filesystem: () => createFilesystemAdapter({ root: temporaryRoot() }),
  async http() {
    const bridge = await startBridge({ root: temporaryRoot() });
    cleanUps.push(bridge.close);
    return createHttpAdapter(bridge);
  },
  'store with the standard middleware': () =>
    createContentStore({ adapter: ADAPTERS.filesystem(), middleware: standardMiddleware() }),
};

describe.each(Object.keys(ADAPTERS))('%s', (kind) => {
  let adapter;
  beforeAll(async () => {
    adapter = await ADAPTERS[kind]();
  });
  test.each(CONTRACT_CASES)('%s', (name) => expect(runContractCase(name, adapter)).resolves.toBeUndefined());
});
