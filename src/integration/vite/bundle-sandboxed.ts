import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import type { SandboxCode } from '../../features/extensions/server/installed.ts';
import { sourceOf } from '../import-paths.ts';
import { PACKAGE } from '../package-folder.ts';

/** The modules of Orrery that use no binding. */
const OPEN =
  /^orrery\/(?:plugin(?:\/ui)?|admin\/(?:api|ui)|http-error|store\/errors|widgets\/\w+|services\/\w+)$/;

const json = JSON.stringify;
const own = (path: string) => json(join(PACKAGE, 'src', path));

function isIn(folder: string, path: string): boolean {
  const below = relative(folder, path);
  return !below.startsWith('..') && !isAbsolute(below);
}

const orreryImports: Plugin = {
  name: 'orrery',
  setup({ onResolve, resolve: resolveImport }) {
    onResolve({ filter: /^orrery(?:\/|$)/ }, ({ path }) => {
      const source = OPEN.test(path) && sourceOf(path);
      return source ? { path: source } : { errors: [{ text: `${path} cannot be used in the sandbox` }] };
    });
    // The kit's hooks and the plugin's must be of one React.
    onResolve({ filter: /^react(?:-dom)?(?:\/|$)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : resolveImport(path, { kind, resolveDir: PACKAGE, pluginData: true }),
    );
  },
};

/** An import could otherwise carry `.env`, or a draft, into the sandbox. */
function refuseOutsideFiles({ inputs }: Metafile, folder: string, site: string): void {
  const source = realpathSync(join(PACKAGE, 'src'));
  const isLibrary = (path: string) => {
    const parts = path.split(sep);
    const at = parts.lastIndexOf('node_modules');
    return at >= 0 && !parts[at + 1]!.startsWith('.') && !isIn(source, path);
  };
  const isOpen = (file: string) => isIn(folder, pathOf(file)) || isLibrary(pathOf(file));
  const pathOf = (file: string) => resolve(site, file.replace(/ with \{.*$/, ''));
  const named = new Set(['<stdin>']);
  for (const [file, { imports }] of Object.entries(inputs)) {
    const isOrrery = file === '<stdin>' || (isIn(source, pathOf(file)) && !isIn(folder, pathOf(file)));
    for (const { path, original = path, external } of imports) {
      named.add(path);
      if (isOrrery || OPEN.test(original) || isOpen(path) || /^(?:<|\(disabled\))/.test(path)) continue;
      if (!external) throw new Error(`${file} imports ${original}, which is outside the plugin's folder`);
    }
  }
  // A pattern, as in import(`../${name}`), brings files that no import names.
  const stray = Object.keys(inputs).find((file) => !named.has(file) && !isOpen(file));
  if (stray) throw new Error(`It takes in ${stray}, which is outside the plugin's folder`);
}

/** Bundles a plugin for the sandbox, and its components for a frame. None of its code or configuration is run. */
export async function bundleSandboxed(
  { folder, server, components }: { folder: string; server: string; components?: string },
  site: string,
): Promise<SandboxCode> {
  const root = realpathSync(site);
  async function bundle(contents: string, options: BuildOptions) {
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: root },
      absWorkingDir: root,
      nodePaths: [join(root, 'node_modules')],
      plugins: [orreryImports],
      define: { 'process.env.NODE_ENV': '"production"' },
      tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } },
      outdir: 'sandbox',
      bundle: true,
      minify: true,
      logLevel: 'silent',
      ...options,
      write: false,
      metafile: true,
    });
    refuseOutsideFiles(metafile, realpathSync(folder), root);
    return (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
  }
  const worker = await bundle(
    `import settings from './settings.json';
     import { guestOf } from ${own('plugin-api/sandbox/guest.ts')};
     export default guestOf(() => import(${json(server)}), settings);`,
    {
      format: 'esm',
      external: ['./settings.json', 'cloudflare:*', 'node:*'],
      conditions: ['workerd', 'worker', 'module'],
    },
  );
  const page =
    components &&
    (await bundle(
      `import { drawInFrame } from ${own('plugin-api/sandbox/frame.tsx')};
       drawInFrame(() => import(${json(components)}));`,
      {
        format: 'iife',
        loader: Object.fromEntries(
          ['.woff2', '.svg', '.png', '.jpg', '.gif', '.webp'].map((type) => [type, 'dataurl']),
        ),
      },
    ));
  return {
    hash: createHash('sha256').update(worker('.js')).digest('hex').slice(0, 32),
    server: worker('.js'),
    frame: page ? { script: page('.js'), css: page('.css') } : undefined,
  };
}
