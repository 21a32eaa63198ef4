import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { create } from 'tar';
import manifest from '../../package.json' with { type: 'json' };
import { BUNDLED, PACKAGE } from '../../src/integration/package-folder.ts';
import { runProgram } from '../ops/run-program.ts';
import { isFile, isFolder, walk } from '../ops/walk.ts';

export const LEFT_OUT_BY_NPM = ['.gitignore', '.npmrc', 'package-lock.json'];

/** Where one of Orrery's own files is. */
export const packageFile = (path: string) =>
  join(PACKAGE, BUNDLED && LEFT_OUT_BY_NPM.includes(path) ? `bundle/kept/${path}.txt` : path);

const filesIn = (root: string, folder: string) => walk(root, (name) => name === '.DS_Store', `${folder}/`);

/** The files that the package lists, without its bundle. */
export function packagePaths(): string[] {
  const excluded = manifest.files
    .filter((entry) => entry.startsWith('!'))
    .map((entry) => `${entry.slice(1)}/`);
  return ['package.json', ...manifest.files.filter((entry) => entry !== 'bundle')]
    .flatMap((entry) => (isFolder(join(PACKAGE, entry)) ? filesIn(PACKAGE, entry) : [entry]))
    .filter(
      (path) => isFile(join(PACKAGE, path)) && !excluded.some((prefix) => `${path}/`.startsWith(prefix)),
    );
}

/** A clone's own bundle is only as new as its last install, so it is made afresh. */
export async function writeBundle(folder: string): Promise<void> {
  if (BUNDLED) cpSync(join(PACKAGE, 'bundle'), folder, { recursive: true });
  else await runProgram(process.execPath, ['scripts/bundle-cli.mjs', folder], { cwd: PACKAGE });
}

/** A tarball of the `package/` in a scratch folder. */
export function tarballOf(scratch: string): Buffer {
  const file = join(scratch, 'package.tgz');
  const options = { cwd: scratch, file, gzip: true, portable: true, mtime: new Date('2000-01-01') };
  create({ ...options, sync: true }, filesIn(scratch, 'package').sort());
  return readFileSync(file);
}

/** The Orrery that is running, as a tarball that npm can install. The same files give the same bytes. */
export async function packOrrery(): Promise<Buffer> {
  const scratch = mkdtempSync(join(tmpdir(), 'orrery-pack-'));
  try {
    for (const path of packagePaths())
      cpSync(join(PACKAGE, path), join(scratch, 'package', path), { dereference: true });
    await writeBundle(join(scratch, 'package/bundle'));
    return tarballOf(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
