import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROJECT } from '../local/settings.ts';

const RELEASE_COMMIT = 'd3d2b30';

/** A built copy of Orrery, with its own scripts for indexing a site and making its database. */
export type Release = { name: string } & typeof import('../index/build-index.ts') &
  typeof import('../local/local-backend.ts') &
  typeof import('../local/migrate.ts') &
  typeof import('../local/worker-modules.ts');

async function load(name: string, folder: string, local: string): Promise<Release> {
  const files = [
    'index/build-index',
    ...['local-backend', 'migrate', 'worker-modules'].map((file) => `${local}/${file}`),
  ];
  const modules = files.map((file) => import(pathToFileURL(join(folder, `scripts/${file}.ts`)).href));
  return Object.assign({ name }, ...(await Promise.all(modules))) as Release;
}

export const thisRelease = () => load('this', PROJECT, 'local');

function linkPackages(folder: string): void {
  rmSync(join(folder, 'node_modules'), { force: true });
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
}

/** Built from git once, with this checkout's packages. Undefined in a copy without that history. */
export async function firstRelease(): Promise<Release | undefined> {
  const folder = join(tmpdir(), 'orrery-0.1.0');
  if (!existsSync(join(folder, 'dist/server/wrangler.json'))) {
    let archive: Buffer;
    try {
      archive = execFileSync('git', ['archive', RELEASE_COMMIT], {
        cwd: PROJECT,
        maxBuffer: 1e9,
        stdio: 'pipe',
      });
    } catch {
      return undefined;
    }
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    linkPackages(folder);
    for (const step of [['scripts/build-content-index.mjs'], ['node_modules/astro/bin/astro.mjs', 'build']])
      execFileSync(process.execPath, step, { cwd: folder, stdio: 'pipe' });
  }
  // The checkout that built it may be gone.
  linkPackages(folder);
  return load('0.1.0', folder, 'serve');
}
