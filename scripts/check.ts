import { runNode } from './build/run-node.ts';
import { runCommand } from './serve/settings.ts';

await runCommand(async () => {
  await runNode(['node_modules/oxlint/bin/oxlint', '--deny-warnings']);
  await runNode(['node_modules/prettier/bin/prettier.cjs', '--check', '--cache', '.']);
  await runNode(['node_modules/astro/bin/astro.mjs', 'check', '--minimumSeverity', 'warning']);
});
