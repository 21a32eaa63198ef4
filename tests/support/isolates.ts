import { join, relative } from 'node:path';
import { SERVER, withEntry } from '../../scripts/local/worker-modules.ts';

/** The entry and what it imports at once, which is all that a new isolate has loaded before its first request. */
export function startingModules(modules, entry = /./) {
  const found = new Set([modules.find(({ path }) => entry.test(path))]);
  for (const { path, contents } of found) {
    for (const [, name] of contents.matchAll(/(?:from|import)\s*"(\.[^"]+)"/g))
      found.add(modules.find((module) => module.path === join(path, '..', name)));
  }
  return [...found];
}

/** For `editModules`: a copy of the Worker's modules for each name, which a request picks with `x-isolate`. */
export const withIsolates =
  (names, pick = (modules) => modules) =>
  (modules) => [
    ...withEntry(new URL('desk-entry.mjs', import.meta.url))(modules),
    ...names.flatMap((name) =>
      pick(modules).map((module) => ({ ...module, path: join(SERVER, name, relative(SERVER, module.path)) })),
    ),
  ];
