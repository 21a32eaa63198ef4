import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dev } from 'astro';
import { parse } from 'smol-toml';
import { INDEXER } from './local/build-site.ts';
import { runNode } from './local/run-node.ts';
import { runCommand } from './cli/action.ts';
import { announce } from './local/announce.ts';
import { startBackend } from './local/local-backend.ts';
import { LOCAL_IDS } from './local/migrate.ts';
import { checkVars, PROJECT, readSettings } from './local/settings.ts';
import { openState, scratchPath } from './local/state.ts';

/** `wrangler.toml` with this run's variables, and with only the bindings that work with no account. */
function writeConfig(stateDir: string, vars: Record<string, string>): void {
  const {
    ai: _ai,
    vpc_services: _vpc,
    cache: _cache,
    ...config
  } = parse(readFileSync(join(PROJECT, 'wrangler.toml'), 'utf8'));
  const local = {
    ...config,
    name: 'orrery',
    main: join(PROJECT, String(config.main)),
    vars,
    images: { binding: 'IMAGES' },
    worker_loaders: [{ binding: 'LOADER' }],
    d1_databases: [{ binding: 'DB', database_id: LOCAL_IDS.d1Databases.DB }],
    kv_namespaces: [{ binding: 'KV', id: LOCAL_IDS.kvNamespaces.KV }],
  };
  writeFileSync(join(stateDir, 'wrangler.json'), JSON.stringify(local), { mode: 0o600 });
}

await runCommand(async () => {
  const settings = readSettings();
  const { host, port, root, stateDir } = settings;
  checkVars(settings.vars);
  // Miniflare makes folders of its own there.
  process.env.TMPDIR = scratchPath(stateDir);
  await openState(settings);
  await runNode([INDEXER, '--root', root]);
  const backend = await startBackend(settings);
  writeConfig(stateDir, backend.vars);
  // The site's own Astro config calls orrery(), which reads these.
  process.env.ORRERY_DEV_STATE = stateDir;
  process.env.ORRERY_PUBLIC_DIR = join(root, 'public');
  const server = await dev({ root: PROJECT, server: { host, port } });
  const url = `http://${host}:${server.address.port}`;
  backend.watch(url);
  await announce(url, backend.vars);
});
