#!/usr/bin/env node
import { existsSync } from 'node:fs';

const has = (path) => existsSync(new URL(path, import.meta.url));

// Node strips no types inside node_modules, so an installed copy runs the bundle that `prepare` made.
if (
  has('../bundle/main.mjs') &&
  (import.meta.url.includes('/node_modules/') || !has('../node_modules/astro'))
) {
  await import('../bundle/main.mjs');
} else {
  process.argv.splice(2, 0, 'cli/main.ts');
  await import('./run.mjs');
}
