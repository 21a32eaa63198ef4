// npm's `prepare`: makes bundle/, which is all that an installed `orrery` runs. It must work on Node 20.
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const out = process.argv[2] ?? at('bundle');

rmSync(out, { recursive: true, force: true });
await build({
  absWorkingDir: at('.'),
  entryPoints: ['scripts/cli/main.ts'],
  outdir: out,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // jsonc-parser's `main` is a UMD file, whose imports no bundler can follow.
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  tsconfigRaw: {},
  logLevel: 'error',
});

// npm leaves these out of every tarball, and a new site needs them.
mkdirSync(`${out}/kept`);
for (const name of ['.gitignore', '.npmrc', 'package-lock.json'])
  copyFileSync(at(name), `${out}/kept/${name}.txt`);
