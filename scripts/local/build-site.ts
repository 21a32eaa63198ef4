import { createHash } from 'node:crypto';
import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLED, PACKAGE } from '../../src/integration/package-folder.ts';
import { doubtIn, sandboxedIn } from '../../src/integration/plugin-package/pins.ts';
import { PROJECT } from './settings.ts';
import { runNode } from './run-node.ts';
import { withLock } from '../ops/with-lock.ts';

export const DIST = join(PROJECT, 'dist');
export const INDEXER = BUNDLED ? join(PACKAGE, 'bundle/index.mjs') : 'scripts/build-content-index.mjs';

const STAMP = join(DIST, '.fingerprint');
const INPUTS = [
  'src/**',
  'migrations/*',
  'astro.config.*',
  'tsconfig.json',
  'wrangler.toml',
  'package*.json',
];

/** A hash of the code, and the sandboxed plugins. Content is left out: the local server swaps in the index of whichever site it serves. */
function fingerprint(): string {
  const hash = createHash('sha1');
  const files = globSync(INPUTS, {
    cwd: PROJECT,
    withFileTypes: true,
    exclude: ['src/content', 'src/data', '**/*.test.ts'],
  })
    .filter((file) => file.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  for (const file of files.sort()) hash.update(file).update(readFileSync(file));
  // While the settings are in doubt no build is possible, so any list will do. The Worker keeps their last good values.
  return `${hash.digest('hex')} ${doubtIn(PROJECT) ? '' : JSON.stringify(sandboxedIn(PROJECT))}`;
}

async function build(root: string): Promise<void> {
  const built = fingerprint();
  await runNode([INDEXER, '--root', root]);
  await runNode(['node_modules/astro/bin/astro.mjs', 'build'], { ORRERY_PUBLIC_DIR: join(root, 'public') });
  writeFileSync(STAMP, built);
}

const LOCK = join(PROJECT, '.orrery/build.lock');

/** Indexes the site at `root` and builds the Worker into `dist/`. */
export function buildSite(root: string): Promise<void> {
  return withLock(LOCK, () => build(root));
}

/** Builds only if the code has changed since the last build. */
export function ensureBuilt(): Promise<void> {
  return withLock(LOCK, async () => {
    if (!existsSync(STAMP) || !readFileSync(STAMP, 'utf8').startsWith(fingerprint())) await build(PROJECT);
  });
}
