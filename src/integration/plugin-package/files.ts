import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../lib/document/encoding.ts';
import { parseJson } from '../../lib/document/parse-json.ts';

/** A plugin's package in memory, by each file's path from its top, with forward slashes. */
export type PackageFiles = Map<string, Buffer>;

export function jsonOf(files: PackageFiles, path: string): unknown {
  const bytes = files.get(path);
  if (!bytes) throw new Error(`It has no ${path}.`);
  try {
    return parseJson(decodeText(bytes).text);
  } catch (error) {
    throw new Error(`Its ${path} cannot be read: ${(error as Error).message}.`, { cause: error });
  }
}

function hasLibraries(files: PackageFiles): boolean {
  if (!files.has('package.json')) return false;
  const { dependencies, optionalDependencies } = Object(jsonOf(files, 'package.json'));
  return Object.keys({ ...dependencies, ...optionalDependencies }).length > 0;
}

/**
 * Every file of an installed plugin. npm may put a plugin's libraries in its `node_modules`, which the site's lock file
 * answers for. In a plugin that has none, whatever is there was added, and could stand in for an import.
 */
export function readInstalled(folder: string): PackageFiles {
  const files: PackageFiles = new Map();
  function read(below: string): void {
    for (const child of readdirSync(join(folder, below), { withFileTypes: true })) {
      const path = below + child.name;
      if (path === '.git' || path === 'node_modules' || child.name === '.DS_Store') continue;
      if (child.isDirectory()) read(`${path}/`);
      else if (child.isFile()) files.set(path, readFileSync(join(folder, path)));
      else throw new Error(`${path} is a link, or something else that is not a file.`);
    }
  }
  read('');
  if (readdirSync(folder).includes('node_modules') && !hasLibraries(files)) read('node_modules/');
  return files;
}
