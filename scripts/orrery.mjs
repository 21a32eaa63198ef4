#!/usr/bin/env node
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const ownNode = beside(`../node_modules/node/bin/node${process.platform === 'win32' ? '.exe' : ''}`);
const installed = import.meta.url.includes('/node_modules/');

// Node strips no types inside node_modules, and Node 20 strips none at all.
if (!installed && process.features.typescript && existsSync(beside('../node_modules/commander'))) {
  await import('./cli/main.ts');
} else if (!installed && existsSync(ownNode) && process.execPath !== ownNode) {
  // Ctrl+C reaches the child too, which needs time to clean up.
  process.on('SIGINT', () => {});
  process.exitCode = spawnSync(ownNode, process.argv.slice(1), { stdio: 'inherit' }).status ?? 130;
} else if (existsSync(beside('../bundle/main.mjs'))) {
  await import('../bundle/main.mjs');
} else {
  console.error(`Orrery's packages are not installed yet. Run "npm install" in ${beside('..')}`);
  process.exitCode = 3;
}
