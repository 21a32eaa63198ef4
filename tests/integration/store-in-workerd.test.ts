import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { parse } from 'smol-toml';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startBridge } from '../../scripts/local/bridge/server.ts';
import { CONTRACT_CASES } from '../support/adapter-contract.ts';
import { bundle } from '../support/bundle.ts';
import { startGitea } from '../support/gitea/server.ts';

const WORKER = `
import { createGiteaAdapter } from './src/lib/store/adapters/gitea/adapter.ts';
import { createHttpAdapter } from './src/lib/store/adapters/http.ts';
import { readAll } from './src/lib/store/streams/bytes.ts';
import { compress, decompress } from './src/lib/store/streams/compression.ts';
import { pipeThroughHooks } from './src/lib/store/streams/pipe.ts';
import { sizeLimit } from './src/lib/store/streams/size-limit.ts';
import { runContractCase } from './tests/support/adapter-contract.ts';

const connect = (env, kind) => ({
  http: () => createHttpAdapter(env.bridge),
  gitea: () => createGiteaAdapter(env.gitea),
  'gitea through a binding': () =>
    createGiteaAdapter({ ...env.old, url: 'http://gitea.invalid', fetch: (url, init) => env.VPC.fetch(url, init) }),
  'gitea without the service token': () => createGiteaAdapter({ ...env.gitea, access: undefined }),
})[kind]();

const ACTIONS = {
  contract: ({ kind, name }, env) => runContractCase(name, connect(env, kind)).then(() => 'passed'),
  async readAll({ kind }, env) {
    const adapter = connect(env, kind);
    return (await adapter.readMany(await adapter.list('data/**'))).filter(Boolean).length;
  },
  async stream({ size, cut }) {
    const hooks = [sizeLimit({ bytes: 200000 }), compress()];
    const packed = await readAll(pipeThroughHooks(new Blob(['x'.repeat(size)]).stream(), hooks));
    const plain = await readAll(pipeThroughHooks(new Blob([packed.slice(0, cut)]).stream(), [decompress()]));
    return plain.length;
  },
};

export default {
  async fetch(request, env) {
    const { action, ...input } = await request.json();
    return Response.json(await ACTIONS[action](input, env).catch((error) => error.code ?? error.stack));
  },
};`;

let root, bridge, gitea, old, runtime;

async function run(action, input) {
  const body = JSON.stringify({ action, ...input });
  return (await runtime.dispatchFetch('http://localhost/', { method: 'POST', body })).json();
}

beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), 'orrery-workerd-'));
  bridge = await startBridge({ root });
  gitea = await startGitea({ access: 'redirect' });
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`data/${n}`, `${n}`]));
  old = await startGitea({
    version: 'forgejo',
    files: { ...files, 'later/file': 'after the last one wanted' },
  });
  const config = parse(readFileSync(new URL('../../wrangler.toml', import.meta.url), 'utf8'));
  runtime = new Miniflare(
    convertV4MiniflareOptions({
      modules: true,
      script: await bundle(WORKER),
      cf: false,
      compatibilityDate: config.compatibility_date,
      compatibilityFlags: config.compatibility_flags,
      bindings: JSON.parse(
        JSON.stringify({
          bridge: { url: bridge.url, secret: bridge.secret },
          gitea: gitea.connection,
          old: old.connection,
        }),
      ),
      // Like a VPC service, this fixes the host and port whatever the URL says.
      serviceBindings: { VPC: { external: { address: new URL(old.url).host, http: {} } } },
    }),
  );
});

afterAll(async () => {
  await runtime?.dispose();
  await Promise.all([bridge, gitea, old].map((server) => server?.close()));
  rmSync(root, { recursive: true });
});

describe.each(['http', 'gitea', 'gitea through a binding'])('%s', (kind) => {
  test.each(CONTRACT_CASES)('%s', async (name) =>
    expect(await run('contract', { kind, name })).toBe('passed'),
  );
});

test.each([
  ['/git-upload-pack', false],
  ['/archive/', true],
])('a large batch comes from %s if git over HTTP is off: %s', async (route, noHttpGit) => {
  old.set({ noHttpGit });
  expect(await run('readAll', { kind: 'gitea through a binding' })).toBe(100);
  expect(old.requests.at(-1).path).toContain(route);
});

test("Access's redirect is recognised and not followed", async () => {
  expect(await run('readAll', { kind: 'gitea without the service token' })).toBe('blocked_by_access');
  expect(gitea.requests.filter(({ path }) => path.includes('cdn-cgi'))).toEqual([]);
});

test('stream hooks compress and keep their errors', async () => {
  expect(await run('stream', { size: 200_000 })).toBe(200_000);
  expect(await run('stream', { size: 200_001 })).toBe('too_large');
  expect(await run('stream', { size: 200_000, cut: -4 })).toBe('damaged');
});
