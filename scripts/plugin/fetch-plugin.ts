import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageName, type Listed } from '../../src/features/extensions/server/directory/directory.ts';
import { download } from '../../src/features/extensions/server/directory/download.ts';
import type { PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { MANIFEST } from '../../src/integration/vite/find-plugins.ts';
import { CliError } from '../io/exit.ts';
import { readInputBytes } from '../io/read-input.ts';
import { runNpm } from '../ops/run-program.ts';
import { isFile } from '../ops/walk.ts';
import { inScratch, MOST_MB, readFolder, readTarball } from './archive.ts';
import { rethrowDownload, typedPath } from './site.ts';

export interface Fetched {
  files: PackageFiles;
  /** What the package must turn out to be. */
  name?: string;
  version?: string;
}

/** The directory's entries for an id or a package's name. */
type Listing = (name: string) => Promise<Listed[]>;

const fromAddress = async (url: string) =>
  readTarball(await download(url, MOST_MB).catch(rethrowDownload), url);

/** In the site's folder, so that its .npmrc names the registry. A registry's tarball is only downloaded. */
const fromRegistry = (spec: string) =>
  inScratch(async (scratch) => {
    const args = ['pack', spec, '--ignore-scripts', `--pack-destination=${scratch}`, '--loglevel=error'];
    await runNpm(args, { cwd: '.' });
    return readTarball(await readInputBytes(join(scratch, readdirSync(scratch)[0]!)), spec);
  });

async function fromName(source: string, listed: Listing): Promise<Fetched> {
  // A version or a tag only: npm would take anything else for a git repository or a path, and run its scripts.
  const [, wanted = '', version] =
    /^(@?[^@]+)(?:@([a-z\d][\w.+-]*(?<!\.t(?:gz|ar|ar\.gz))))?$/i.exec(source) ?? [];
  const named = await listed(wanted.toLowerCase());
  const names = [...new Set(named.map(({ name }) => name))];
  if (names.length > 1) throw new CliError(`Say which you mean: ${names.join(' or ')}.`, 'usage');
  const entry = named.find((one) => !version || one.version === version);
  if (entry?.tarball) return { ...entry, files: await fromAddress(entry.tarball) };
  if (entry) return { ...entry, files: await fromRegistry(`${entry.name}@${entry.version}`) };
  const name = names[0] ?? wanted;
  if (packageName.safeParse(name).success)
    return { name, files: await fromRegistry(`${name}@${version ?? 'latest'}`) };
  throw new CliError(
    `"${source}" is no folder or tarball, and the directory does not list it. For a package on npm, give its whole name: orrery-plugin-NAME.`,
    'usage',
  );
}

/** Gets a plugin's files without running any of them. */
export async function fetchPlugin(source: string, listed: Listing): Promise<Fetched> {
  if (/^https?:\/\//i.test(source)) return { files: await fromAddress(source) };
  const path = typedPath(source);
  if (isFile(path)) return { files: readTarball(await readInputBytes(path), source) };
  if (isFile(join(path, MANIFEST))) return { files: await readFolder(path) };
  if (!/^(?:[./\\~]|[a-z]:)|\.tgz$/i.test(source)) return fromName(source, listed);
  throw new CliError(
    existsSync(path) ? `${path} has no ${MANIFEST}.` : `There is nothing at ${path}.`,
    'usage',
  );
}
