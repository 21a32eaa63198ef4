import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import packlist from 'npm-packlist';
import { Parser } from 'tar';
import { jsonOf, readInstalled, type PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { CliError, messageOf } from '../io/exit.ts';
import { isFile } from '../ops/walk.ts';
import { tarballOf } from '../site/package-files.ts';

export const MOST_MB = 50;

/** The files that `npm pack` would take. Not by running it: before npm 11 that runs `prepare`, whatever it is told. */
export async function readFolder(folder: string): Promise<PackageFiles> {
  const manifest = join(folder, 'package.json');
  if (!isFile(manifest)) return readInstalled(folder);
  const described = Object(jsonOf(new Map([['package.json', readFileSync(manifest)]]), 'package.json'));
  const paths = await packlist({
    path: folder,
    package: { ...described, bundleDependencies: [] },
    isProjectRoot: true,
    edgesOut: new Map<string, never>(),
  });
  return new Map(paths.map((path) => [path.replace(/^\.\//, ''), readFileSync(join(folder, path))]));
}

/** Nothing is written to disk, so no name in the tarball can reach anything. */
export function readTarball(bytes: Uint8Array, name: string): PackageFiles {
  const files: PackageFiles = new Map();
  const parser = new Parser({ strict: true });
  const faults: string[] = [];
  parser.on('error', (error) => faults.push(messageOf(error)));
  parser.on('entry', (entry) => {
    const parts = entry.path.split('/').slice(1);
    const [path, shown] = [parts.join('/'), JSON.stringify(entry.path)];
    const chunks: Buffer[] = [];
    entry.on('data', (chunk: Buffer) => chunks.push(chunk));
    if (entry.type === 'Directory' || parts.at(-1) === '.DS_Store') return;
    if (!entry.type.endsWith('File')) faults.push(`${shown} is a link, or something else that is not a file`);
    else if (!path || parts.some((part: string) => /^\.{0,2}$|[\\:]/.test(part)))
      faults.push(`${shown} is not a plain path inside the package`);
    else if (files.has(path)) faults.push(`${shown} is there twice`);
    entry.on('end', () => files.set(path, Buffer.concat(chunks)));
  });
  try {
    parser.end(gunzipSync(bytes, { maxOutputLength: MOST_MB * 2 ** 20 }));
  } catch (error) {
    faults.push(error instanceof RangeError ? `it holds more than ${MOST_MB} MB` : messageOf(error));
  }
  if (faults[0]) throw new CliError(`${name} is not a tarball as "npm pack" makes them: ${faults[0]}.`);
  return files;
}

export function writeFolder(folder: string, files: Map<string, Buffer | string>): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export async function inScratch<Result>(work: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const scratch = mkdtempSync(join(tmpdir(), 'orrery-plugin-'));
  try {
    return await work(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** A tarball of exactly these files, so that npm installs what was checked and nothing else. */
export const pack = (files: PackageFiles) =>
  inScratch((scratch) => {
    writeFolder(join(scratch, 'package'), files);
    return tarballOf(scratch);
  });
