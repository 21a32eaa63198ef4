import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { SITE_GLOBS } from '../../src/lib/catalog/file-record.ts';

const FOLDERS = SITE_GLOBS.map((glob) => glob.replace('/**', ''));

export interface Listing {
  paths: string[];
  /** Folders that exist but cannot be listed. */
  failures: { path: string; error: unknown }[];
}

/** Every file in a site's folders, by its path from the root. Dot-files and links that lead out are left out. */
export function listFiles(root: string): Listing {
  const listing: Listing = { paths: [], failures: [] };
  const realRoot = realpathSync(root);

  const follow = (path: string, above: string[]) => {
    const real = realpathSync(join(realRoot, path));
    if (relative(realRoot, real).split(sep).some(isHidden) || !real.startsWith(join(realRoot, sep))) return;
    const stats = statSync(real);
    if (stats.isFile()) listing.paths.push(path);
    else if (stats.isDirectory() && !above.includes(real)) walk(path, [...above, real]);
  };

  const walk = (folder: string, above: string[]) => {
    for (const child of readdirSync(above.at(-1)!, { withFileTypes: true })) {
      if (isHidden(child.name)) continue;
      const path = `${folder}/${child.name}`;
      if (child.isFile()) listing.paths.push(path);
      else visit(path, above);
    }
  };

  const visit = (path: string, above: string[]) => {
    try {
      follow(path, above);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!['ENOENT', 'ENOTDIR', 'ELOOP'].includes(code)) listing.failures.push({ path, error });
    }
  };

  for (const folder of FOLDERS) visit(folder, [realRoot]);
  listing.paths.sort();
  return listing;
}

const isHidden = (name: string) => name.startsWith('.');
