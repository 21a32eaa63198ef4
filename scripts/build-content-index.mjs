#!/usr/bin/env node
import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

if (process.features.typescript) {
  // Stripping types and compiling would otherwise be a third of a warm run.
  const { enableCompileCache } = await import('node:module');
  enableCompileCache(fileURLToPath(new URL('../.orrery/index-cache/code', import.meta.url)));
  await import('./index/command.ts');
} else {
  // This Node cannot run TypeScript, but the one that `npm install` brings can.
  const program = `../node_modules/node/bin/node${process.platform === 'win32' ? '.exe' : ''}`;
  const node = fileURLToPath(new URL(program, import.meta.url));
  if (!existsSync(node) || realpathSync(node) === process.execPath) {
    console.error('This needs a Node that runs TypeScript. Run "npm install", which brings one.');
    process.exit(2);
  }
  const { spawnSync } = await import('node:child_process');
  process.exitCode = spawnSync(node, process.argv.slice(1), { stdio: 'inherit' }).status ?? 1;
}
