import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createHash } from 'node:crypto';
import type { PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { sealOf, sealOfInstalled } from '../../src/integration/plugin-package/signature.ts';
import { CliError, messageOf } from '../io/exit.ts';
import { runNpm } from '../ops/run-program.ts';
import { writeWhole } from '../ops/write-whole.ts';
import type { Manifest, Packages } from '../site/lock-file.ts';
import { pack } from './archive.ts';
import type { Described } from './describe.ts';

const VENDOR = 'vendor/plugins';
const NPM_FLAGS = ['--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];

export interface Installation {
  plugin: Described;
  files: PackageFiles;
  sandboxed: boolean;
  /** Writes `data/plugins.json`, as the last step. */
  finish(): void;
  progress(line: string): void;
  signal: AbortSignal;
}

const contentOf = (path: string) => (existsSync(path) ? readFileSync(path) : undefined);
const readJson = <Value>(path: string) => JSON.parse(contentOf(path)?.toString().trim() || '{}') as Value;
const locked = () => readJson<{ packages?: Packages }>('package-lock.json').packages ?? {};

export const siteManifest = () => readJson<Manifest>('package.json');

/** The new packages that a later `npm ci` would run, or would put on the PATH of the site's scripts. */
function withPrograms(before: Packages, files: PackageFiles, name: string): string[] {
  const found = Object.entries(locked())
    .filter(([path, { integrity }]) => path && (path === `node_modules/${name}` || before[path]?.integrity !== integrity))
    .filter(([, { hasInstallScript, bin }]) => hasInstallScript || bin)
    .map(([path]) => path.replace(/.*node_modules\//, ''));
  const builds = [...files.keys()].some((path) => /^[^/]*\.gyp$/.test(path));
  return [...new Set([...(builds ? [name] : []), ...found])];
}

function removeFile(path: string): void {
  rmSync(path, { force: true });
  for (let folder = dirname(path); folder !== '.' && existsSync(folder); folder = dirname(folder)) {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

/**
 * Installs the files in the site that is this folder, from a tarball that the site keeps, so that every later build
 * gets the same ones. Returns the paths to commit. On any failure the site is put back.
 */
export async function install({ plugin, files, sandboxed, finish, progress, signal }: Installation) {
  const { name, version } = plugin;
  const bytes = await pack(files);
  // npm takes a tarball with a name that it has seen for the same one.
  const mark = createHash('sha256').update(bytes).digest('hex').slice(0, 8);
  const tarball = `${VENDOR}/${name.replace('@', '').replace('/', '-')}-${version.replace('+', '-')}-${mark}.tgz`;
  const replaced = /^file:(vendor\/plugins\/[\w.-]+\.tgz)$/.exec(siteManifest().dependencies?.[name] ?? '')?.[1];
  const saved = ['package.json', 'package-lock.json', tarball].map((path) => [path, contentOf(path)] as const);
  const restore = () => saved.forEach(([path, old]) => (old ? writeWhole(path, old) : removeFile(path)));
  const before = locked();
  // Where nothing is installed yet, the site's first command installs everything.
  const isInstalled = existsSync('node_modules/.package-lock.json');
  const hidden = contentOf('node_modules/.package-lock.json');
  const npm = (args: string[], stop?: AbortSignal) =>
    runNpm(['install', ...args, '--prefer-offline', ...NPM_FLAGS], { cwd: '.', signal: stop, name: 'npm install' });

  let touchedModules = false;
  try {
    progress('Installing it, with install scripts off…');
    writeWhole(tarball, bytes);
    await npm([`./${tarball}`, '--save-prod', '--package-lock', '--package-lock-only'], signal);
    const programs = withPrograms(before, files, name).join(', ');
    if (programs && sandboxed)
      throw new CliError(
        `It cannot go in the sandbox: a later "npm ci" would run the install script or link the command of ${programs}, outside it.`,
      );
    if (isInstalled) {
      touchedModules = true;
      await npm([], signal);
      const seal = sealOfInstalled(join('node_modules', name));
      if (seal.hash !== sealOf(files).hash)
        throw new CliError(`npm did not install the files that were checked. ${seal.fault ?? ''}`.trim());
    }
    signal.throwIfAborted();
    finish();
    if (replaced && replaced !== tarball) removeFile(replaced);
    if (programs) progress(`A later "npm ci" may run the install script or link the command of ${programs}.`);
    return ['package.json', 'package-lock.json', tarball];
  } catch (error) {
    restore();
    let state = 'The site is as it was.';
    if (touchedModules) await npm(['--no-save']).catch(() => (state = 'Run "npm ci" to put node_modules back.'));
    else if (hidden) writeWhole('node_modules/.package-lock.json', hidden);
    throw new CliError(`${messageOf(error)}\n${state}`);
  }
}
