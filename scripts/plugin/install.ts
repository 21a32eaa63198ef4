import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { jsonOf, type PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { sealOf, sealOfInstalled } from '../../src/integration/plugin-package/signature.ts';
import { CliError, messageOf } from '../io/exit.ts';
import { runNpm } from '../ops/run-program.ts';
import { writeWhole } from '../ops/write-whole.ts';
import type { Manifest, Packages } from '../site/lock-file.ts';
import { pack } from './archive.ts';
import type { Described } from './describe.ts';

const VENDOR = 'vendor/plugins';
/** What npm believes is installed. */
const NPM_RECORD = 'node_modules/.package-lock.json';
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

/**
 * Looks at what the lock file has gained. Returns the packages whose code could later run on this machine: by an
 * install script, a command on the PATH of the site's scripts, a build from git, or a name that is another's.
 */
function checkNewPackages(before: Packages, files: PackageFiles, name: string): string[] {
  const added = Object.entries(locked())
    .filter(([path, { integrity }]) => path && (!before[path] || before[path].integrity !== integrity))
    .map(([path, entry]) => [path.replace(/.*node_modules\//, ''), entry] as const);
  const [stowaway] =
    added.find(([one]) => one !== name && /^(?:@.*\/)?orrery-plugin-|^orrery$/.test(one)) ?? [];
  if (stowaway) throw new CliError(`It would bring ${stowaway} with it, unchecked. Add that first.`);
  const found = added
    .filter(
      ([, entry]) =>
        entry.hasInstallScript || entry.bin || entry.name || String(entry.resolved).startsWith('git'),
    )
    .map(([one]) => one);
  const { scripts, bin } = Object(jsonOf(files, 'package.json'));
  const runs = ['preinstall', 'install', 'postinstall'].some((event) => scripts?.[event]);
  const builds = [...files.keys()].some((path) => /^[^/]*\.gyp$/.test(path));
  return [...new Set([...(runs || builds || bin ? [name] : []), ...found])];
}

function removeFile(path: string): void {
  rmSync(path, { force: true });
  for (let folder = dirname(path); folder !== '.' && existsSync(folder); folder = dirname(folder)) {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

const putBack = (path: string, old: Buffer | undefined) => (old ? writeWhole(path, old) : removeFile(path));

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
  const replaced = /^file:(vendor\/plugins\/[\w.-]+\.tgz)$/.exec(
    siteManifest().dependencies?.[name] ?? '',
  )?.[1];
  const saved = ['package.json', 'package-lock.json', tarball].map(
    (path) => [path, contentOf(path)] as const,
  );
  const before = locked();
  const record = contentOf(NPM_RECORD);
  const npm = (args: string[], stop?: AbortSignal) =>
    runNpm(['install', ...args, '--prefer-offline', ...NPM_FLAGS], {
      cwd: '.',
      signal: stop,
      name: 'npm install',
    });

  let touchedModules = false;
  try {
    progress('Installing it, with install scripts off…');
    writeWhole(tarball, bytes);
    const lockOnly = [`./${tarball}`, '--save-prod', '--package-lock', '--package-lock-only'];
    // npm records even this as installed, and would then keep an earlier version's files.
    await npm(lockOnly, signal).finally(() => putBack(NPM_RECORD, record));
    const programs = checkNewPackages(before, files, name).join(', ');
    if (programs && sandboxed)
      throw new CliError(
        `It cannot go in the sandbox: a later "npm ci" could run code of ${programs} outside it, such as an install script.`,
      );
    // Where nothing is installed yet, the site's first command installs everything.
    if (record) {
      touchedModules = true;
      rmSync(join('node_modules', name), { recursive: true, force: true });
      await npm([], signal);
      const seal = sealOfInstalled(join('node_modules', name));
      if (seal.hash !== sealOf(files).hash)
        throw new CliError(`npm did not install the files that were checked. ${seal.fault ?? ''}`.trim());
    }
    signal.throwIfAborted();
    finish();
    if (replaced && replaced !== tarball) removeFile(replaced);
    if (programs) progress(`A later "npm ci" could run code of ${programs}, such as an install script.`);
    return ['package.json', 'package-lock.json', tarball];
  } catch (error) {
    for (const [path, old] of saved) putBack(path, old);
    let state = 'The site is as it was.';
    if (touchedModules)
      await npm(['--no-save']).catch(() => (state = 'Run "npm ci" to put node_modules back.'));
    throw new CliError(`${messageOf(signal.aborted ? signal.reason : error)}\n${state}`);
  }
}
