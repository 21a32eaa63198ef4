import { randomBytes } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ContentIndex } from '../../src/lib/catalog/content-index.ts';
import { packIndex } from '../../src/lib/catalog/packed-index.ts';
import { DIST } from './build-site.ts';
import { BUILD_ID_MODULE } from '../../src/integration/vite/build-id.ts';
import { INDEX_MODULE } from '../../src/integration/vite/worker-text.ts';

export const SERVER = join(DIST, 'server');

export interface WorkerModule {
  type: 'ESModule' | 'Text';
  path: string;
  contents: string;
}

export interface BuiltConfig {
  name: string;
  main: string;
  compatibility_date: string;
  compatibility_flags: string[];
}

export function builtConfig(server = SERVER): BuiltConfig {
  return JSON.parse(readFileSync(join(server, 'wrangler.json'), 'utf8')) as BuiltConfig;
}

/** A built Worker's code, entry first. */
export function builtModules(server = SERVER): WorkerModule[] {
  const { main } = builtConfig(server);
  return [main, ...globSync('**/*.{mjs,js}', { cwd: server }).filter((name) => name !== main)]
    .map((name) => join(server, name))
    .map((path) => ({ type: 'ESModule', path, contents: readFileSync(path, 'utf8') }));
}

/** The built Worker, carrying `index`. A new id makes it a new build, which trusts its own index. */
export function workerModules(index: ContentIndex): WorkerModule[] {
  const id = `${index.id}-${randomBytes(4).toString('hex')}`;
  const contents = packIndex({ ...index, id });
  return [
    ...builtModules(),
    { type: 'Text', path: join(SERVER, INDEX_MODULE), contents },
    { type: 'Text', path: join(SERVER, BUILD_ID_MODULE), contents: id },
  ];
}

/** Puts another entry in front of the Worker's own, which it imports as "./entry.mjs". */
export function withEntry(file: string | URL): (modules: WorkerModule[]) => WorkerModule[] {
  const contents = readFileSync(file, 'utf8');
  return (modules) => [
    { type: 'ESModule', path: join(modules[0]!.path, '../outer-entry.mjs'), contents },
    ...modules,
  ];
}
