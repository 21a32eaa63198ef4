import { randomBytes } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ContentIndex } from '../../src/lib/catalog/content-index.ts';
import { DIST } from '../build/build-site.ts';
import { asciiJson, INDEX_MODULE } from '../vite/worker-text.ts';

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

export function builtConfig(): BuiltConfig {
  return JSON.parse(readFileSync(join(SERVER, 'wrangler.json'), 'utf8')) as BuiltConfig;
}

/** The built Worker, entry first, carrying `index`. A new id makes it a new build, which trusts its own index. */
export function workerModules(index: ContentIndex): WorkerModule[] {
  const { main } = builtConfig();
  const code = [main, ...globSync('**/*.{mjs,js}', { cwd: SERVER }).filter((name) => name !== main)];
  const id = `${index.id}-${randomBytes(4).toString('hex')}`;
  return [
    ...code
      .map((name) => join(SERVER, name))
      .map((path) => ({ type: 'ESModule' as const, path, contents: readFileSync(path, 'utf8') })),
    { type: 'Text', path: join(SERVER, INDEX_MODULE), contents: asciiJson(JSON.stringify({ ...index, id })) },
  ];
}
