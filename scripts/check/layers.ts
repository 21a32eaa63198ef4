import { globSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** From the top down. A file belongs to the longest prefix that it has, and may import from its layer and below. */
const LAYERS = [
  ['tests/', 'scripts/bench/'],
  ['scripts/', 'astro.config'],
  ['src/integration/'],
  ['src/'],
  ['src/plugins/'],
  ['src/plugin-api/'],
  ['src/theme/'],
  ['src/features/'],
  ['src/admin/'],
  ['src/lib/desk/'],
  ['src/lib/'],
  ['src/lib/catalog/'],
  ['src/lib/platform/'],
  ['src/lib/store/'],
  ['src/lib/render/'],
  ['src/lib/document/', 'src/lib/labels/'],
  ['src/data/', 'migrations/', 'data/', 'package.json'],
];

const PREFIXES = LAYERS.flatMap((prefixes, depth) => prefixes.map((prefix) => ({ prefix, depth }))).sort(
  (a, b) => b.prefix.length - a.prefix.length,
);

const depthOf = (path: string) => PREFIXES.find(({ prefix }) => path.startsWith(prefix))?.depth ?? Infinity;
const featureOf = (path: string) => /^src\/features\/([^/]+)\//.exec(path)?.[1];
const isEntryFile = (path: string) => /^src\/features\/[^/]+\/(?:(?:server|ui)\/)?index\.ts$/.test(path);

export type Import = [from: string, to: string];

/** The relative imports of a source file, those of types and those made on first use included. */
export function importsOf(file: string, source: string): Import[] {
  return [...source.matchAll(/\b(?:from|import)\s*\(?'(\.\.?\/[^'?]+)/g)].map(([, specifier]) => [
    file,
    posix.join(posix.dirname(file), specifier!),
  ]);
}

/** A built-in plugin has what anybody's plugin has: `orrery/plugin`, `orrery/plugin/ui`, libraries and its own files. */
export function pluginFaults(file: string, source: string): string[] {
  const folder = /^src\/plugins\/[^/]+\//.exec(file)?.[0];
  if (!folder) return [];
  return [...source.matchAll(/\b(?:from|import)\s*\(?'([^']+)'/g)]
    .map(([, specifier]) => specifier!)
    .filter((specifier) =>
      specifier.startsWith('.')
        ? !posix.join(posix.dirname(file), specifier).startsWith(folder)
        : /^(?:orrery(?!\/plugin(?:\/ui)?$)|\/|cloudflare:|virtual:|astro)/.test(specifier),
    )
    .map(
      (specifier) =>
        `${file} imports ${specifier}. A plugin may use only orrery/plugin and orrery/plugin/ui.`,
    );
}

function breach([from, to]: Import): string[] {
  if (to.startsWith('src/plugins/') && /^src\/(?!plugins\/)/.test(from))
    return [`${from} imports ${to}. Orrery finds its plugins by their manifests, and knows none by name.`];
  if (depthOf(to) < depthOf(from)) return [`${from} imports ${to}, which is in a layer above it.`];
  const [own, other] = [featureOf(from), featureOf(to)];
  return own && other && own !== other && !isEntryFile(to)
    ? [`${from} imports ${to}. Use what "${other}" exports from its index.ts.`]
    : [];
}

/** The two folders, side by side in one parent, that an import leads from and to. */
function siblings([from, to]: Import): Import | undefined {
  const [a, b] = [from.split('/').slice(0, -1), to.split('/').slice(0, -1)];
  const fork = a.findIndex((name, at) => name !== b[at]);
  if (fork < 0 || fork >= b.length) return undefined;
  return [a.slice(0, fork + 1).join('/'), b.slice(0, fork + 1).join('/')];
}

function cycles(imports: Import[]): string[] {
  const uses = new Map<string, Map<string, Import>>();
  for (const example of imports) {
    const [from, to] = siblings(example) ?? [];
    if (from && to) uses.set(from, (uses.get(from) ?? new Map<string, Import>()).set(to, example));
  }
  const found: string[] = [];
  const done = new Set<string>();
  function visit(folder: string, trail: string[]): void {
    if (trail.includes(folder)) {
      const ring = [...trail.slice(trail.indexOf(folder)), folder];
      const steps = ring.slice(1).map((to, at) => `\n  ${uses.get(ring[at]!)!.get(to)!.join(' imports ')}`);
      found.push(`These folders form a cycle: ${ring.join(' → ')}${steps.join('')}`);
    } else if (!done.has(folder)) {
      for (const next of uses.get(folder)?.keys() ?? []) visit(next, [...trail, folder]);
      done.add(folder);
    }
  }
  for (const folder of uses.keys()) visit(folder, []);
  return found;
}

/** What is wrong with these imports, in words. One that points up is not reported again as a cycle. */
export function layerFaults(imports: Import[]): string[] {
  return [
    ...imports.flatMap(breach),
    ...cycles(imports.filter(([from, to]) => depthOf(to) >= depthOf(from))),
  ];
}

export function checkLayers(project: string): string[] {
  const files = globSync('{src,scripts}/**/*.{ts,tsx,astro,css}', {
    cwd: project,
    exclude: ['**/*.test.ts'],
  });
  const sources = files.map(
    (file) => [file.replaceAll('\\', '/'), readFileSync(join(project, file), 'utf8')] as const,
  );
  return [
    ...layerFaults(sources.flatMap((source) => importsOf(...source))),
    ...sources.flatMap((source) => pluginFaults(...source)),
  ];
}
