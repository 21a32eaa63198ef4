// npm's `prepare`: makes bundle/, which is all of an installed Orrery that Node runs. It must work on Node 20.
// Usage: node scripts/bundle-cli.mjs [OUT] [--code-only]
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'code-only': { type: 'boolean' } },
});
const out = positionals[0] ?? at('bundle');

/** What a thin site's npm scripts run. */
const SCRIPTS = {
  main: 'scripts/cli/main.ts',
  start: 'scripts/start.ts',
  runtime: 'scripts/runtime.ts',
  dev: 'scripts/dev.ts',
  build: 'scripts/build.ts',
  index: 'scripts/index/command.ts',
};

const TYPED = Object.values(JSON.parse(readFileSync(at('package.json'), 'utf8')).exports).filter(
  (target) => target.types,
);

/** The exports that Node can import. The rest are source, for Vite. */
const EXPORTS = Object.fromEntries(
  TYPED.filter((target) => target.default.endsWith('.mjs')).map((target) => [
    basename(target.default, '.mjs'),
    target['orrery:source'],
  ]),
);

/**
 * Every other library is bundled, so one that only the command line uses belongs in `devDependencies`, and costs a site
 * nothing to install. Add one here only if it needs files of its own at run time; it must then be in `dependencies`.
 */
const EXTERNAL = ['astro', '@astrojs/*', 'esbuild', 'miniflare', 'vite', 'wrangler'];

rmSync(out, { recursive: true, force: true });
await build({
  absWorkingDir: at('.'),
  entryPoints: { ...SCRIPTS, ...EXPORTS },
  outdir: out,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  external: EXTERNAL,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // jsonc-parser's `main` is a UMD file, whose imports no bundler can follow.
  mainFields: ['module', 'main'],
  conditions: ['orrery:source', 'module'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  tsconfigRaw: {},
  logLevel: 'error',
});

if (!values['code-only']) {
  await writeTypes();
  copyPrebuilt();
  // npm leaves these out of every tarball, and a new site needs them.
  mkdirSync(`${out}/kept`);
  for (const name of ['.gitignore', '.npmrc', 'package-lock.json'])
    copyFileSync(at(name), `${out}/kept/${name}.txt`);
}

/** Declarations let a plugin's package use any tsconfig. A site reads the source, by the condition `orrery:source`. */
async function writeTypes() {
  const { default: ts } = await import('typescript');
  const sources = TYPED.map((target) => at(target['orrery:source']));
  const program = ts.createProgram(sources, {
    allowImportingTsExtensions: true,
    customConditions: ['orrery:source'],
    declaration: true,
    emitDeclarationOnly: true,
    jsx: ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.Preserve,
    noCheck: true,
    outDir: join(out, 'types'),
    rootDir: at('.'),
    strict: true,
    target: ts.ScriptTarget.ESNext,
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
}

function copyPrebuilt() {
  const libraries = JSON.parse(readFileSync(at('src/integration/vite/prebuilt.json'), 'utf8'));
  for (const [name, library] of Object.entries(libraries)) {
    const root = dirname(createRequire(import.meta.url).resolve(`${library.package}/package.json`));
    for (const file of library.files)
      cpSync(join(root, library.folder, file), join(out, name, file.replace('../', '')), {
        recursive: true,
        filter: (path) => !path.endsWith('.map'),
      });
  }
}
