import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CliError, messageOf } from '../io/exit.ts';
import { git } from '../ops/git.ts';
import { isFolder } from '../ops/walk.ts';
import { siteLock } from './lock-file.ts';
import { LEFT_OUT_BY_NPM, packageFile, packagePaths, packOrrery } from './package-files.ts';
import * as thin from './thin-site.ts';

/** For each path of a new site, the file to copy or a function that makes its content. */
export type SiteFiles = Map<string, string | (() => string | Buffer | Promise<string | Buffer>)>;

const HARMLESS = ['.git', '.DS_Store'];
const SAMPLE = /^(?:src\/content\/|public\/images\/|data\/site\.json$)/;

export function checkEmpty(folder: string): void {
  if (!existsSync(folder)) return;
  if (isFolder(folder) && readdirSync(folder).every((name) => HARMLESS.includes(name))) return;
  throw new CliError(`${folder} is not an empty folder. Choose a new one.`);
}

/** After its folder, so that two sites in one Cloudflare account don't share a Worker and a database. */
function nameFor(folder: string): string {
  const words = basename(folder)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g) ?? ['orrery'];
  return words.join('-').slice(0, 50).replace(/-$/, '');
}

/** A thin site, which depends on Orrery; or with `eject`, a copy of Orrery itself. */
export function siteFiles(folder: string, { sample, eject }: { sample: boolean; eject: boolean }): SiteFiles {
  const name = nameFor(folder);
  const copied = [...packagePaths(), ...LEFT_OUT_BY_NPM].filter(
    (path) => (eject || thin.CONTENT.test(path)) && (sample || !SAMPLE.test(path)),
  );
  const files: SiteFiles = new Map(copied.map((path) => [path, packageFile(path)]));
  if (eject) return files.set('wrangler.toml', () => thin.wranglerConfig(name));

  const manifest = thin.thinManifest(name);
  let packed: Promise<Buffer> | undefined;
  const tarball = () => (packed ??= packOrrery());
  for (const [path, text] of thin.thinFiles(name)) files.set(path, () => text);
  return files
    .set('package.json', () => thin.jsonText(manifest))
    .set('package-lock.json', async () => siteLock(manifest, await tarball()))
    .set(thin.TARBALL, tarball)
    .set(thin.RECEIPT, () => thin.jsonText(thin.receiptFor(name)));
}

/** Fills an empty folder, or leaves it empty. */
export async function createSite(folder: string, files: SiteFiles, what = 'site'): Promise<void> {
  try {
    for (const [path, from] of files) {
      const isCopy = typeof from === 'string';
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      // Not copyFile, which would keep a read-only source read-only.
      writeFileSync(join(folder, path), isCopy ? readFileSync(from) : await from(), {
        mode: isCopy && statSync(from).mode & 0o100 ? 0o777 : 0o666,
      });
    }
  } catch (error) {
    const made = isFolder(folder) ? readdirSync(folder).filter((name) => !HARMLESS.includes(name)) : [];
    for (const name of made) rmSync(join(folder, name), { recursive: true, force: true });
    throw new CliError(`The ${what} was not created: ${messageOf(error)}`);
  }
  // A site works without git, and inside another repository.
  const inRepository = git(['rev-parse', '--git-dir'], { cwd: folder });
  await inRepository
    .catch(() => git(['init', '--quiet', '--initial-branch=main'], { cwd: folder }))
    .catch(() => {});
}
