#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

if (process.features.typescript) {
  await import('./index/command.ts');
} else {
  // This Node cannot run TypeScript, but the one that `npm install` brings can.
  const program = `../node_modules/node/bin/node${process.platform === 'win32' ? '.exe' : ''}`;
  const [node, command] = [program, './index/command.ts'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  if (!existsSync(node)) {
    console.error('Run "npm install" first.');
    process.exit(2);
  }
  const { spawnSync } = await import('node:child_process');
  process.exitCode = spawnSync(node, [command, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
}
