import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';
import { PACKAGE } from '../package-folder.ts';

const SOURCE = join(PACKAGE, 'src/').replaceAll('\\', '/');
const PREFIX = '\0left-out:';

/** Exports that say what has happened if they are ever called. */
const refusing = (...names: string[]) =>
  names
    .map((name) => `export function ${name}() { throw new Error("Orrery's build leaves out ${name}."); }`)
    .join('\n');

/** Parts that a library always imports and Orrery never uses: the library, what it imports, and what it gets instead. */
const UNUSED: [library: string, id: string, code: string][] = [
  // A JavaScript parser, for `!!js/function`.
  ['js-yaml', 'esprima', 'export {};'],
  // A browser has no such module, which every build would warn of.
  ['js-yaml', 'buffer', 'export const { Buffer } = globalThis;'],
  ['js-yaml', './js-yaml/dumper', refusing('dump', 'safeDump')],
  ['better-auth', '../db/get-migration.mjs', refusing('getMigrations')],
  ['better-auth', '@better-auth/memory-adapter', refusing('memoryAdapter')],
  [
    'better-auth',
    '@better-auth/telemetry',
    `export const createTelemetry = async () => ({ publish: async () => {} });\n${refusing('getTelemetryAuthConfig')}`,
  ],
  [
    'better-auth',
    '@better-auth/core/social-providers',
    `import { never } from 'zod';
     export const socialProviders = {}, SocialProviderListEnum = never();
     ${refusing('isGoogleHostedDomainAllowed', 'verifyGoogleIdToken')}`,
  ],
  [
    '@better-auth/kysely-adapter',
    'kysely',
    `export * from 'kysely';\n${refusing('MssqlDialect', 'MysqlDialect', 'PostgresDialect')}`,
  ],
  [
    '@ai-sdk/anthropic',
    '@ai-sdk/provider-utils/experimental-decision',
    refusing('Experimental_DecisionLanguageModel'),
  ],
  [
    '@ai-sdk/anthropic',
    '@ai-sdk/provider-utils/experimental-extraction',
    refusing('Experimental_ExtractionLanguageModel'),
  ],
];

const exactly = (id: string) => new RegExp(`^${id.replaceAll('.', '\\.')}$`);

export function withoutUnusedParts(): Plugin {
  const importers = new Map<string, string>();
  return {
    name: 'orrery:without-unused-parts',
    enforce: 'pre',
    apply: 'build',
    resolveId: {
      filter: { id: [...UNUSED.map(([, id]) => exactly(id)), exactly('zod')] },
      handler(id, importer = '') {
        // What stands in for a part imports as the library does.
        if (importer.startsWith(PREFIX)) return this.resolve(id, importers.get(importer));
        const at = UNUSED.findIndex(
          ([library, unused]) => id === unused && importer.includes(`/node_modules/${library}/`),
        );
        if (at < 0) return undefined;
        importers.set(PREFIX + at, importer);
        return PREFIX + at;
      },
    },
    load: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler: (id) => UNUSED[Number(id.slice(PREFIX.length))]![2],
    },
  };
}

/** htmlparser2 has its own version of `entities`, and each holds a table of all their names. */
export function oneEntityTable(): Plugin {
  return {
    name: 'orrery:one-entity-table',
    enforce: 'pre',
    apply: 'build',
    resolveId: {
      filter: { id: /^entities(?:\/decode)?$/ },
      async handler(id, importer) {
        const parser = importer?.startsWith(SOURCE) && (await this.resolve('htmlparser2', importer));
        return parser ? this.resolve(id, parser.id) : undefined;
      },
    },
  };
}

/** `react-dom/server` holds two renderers of 30 kB each. Unless it is told otherwise, Astro uses the one that streams. */
export function oneReactRenderer(): Plugin {
  return {
    name: 'orrery:one-react-renderer',
    enforce: 'pre',
    apply: 'build',
    applyToEnvironment: ({ name }) => name === 'ssr',
    resolveId: {
      filter: { id: /^react-dom\/server$/ },
      async handler(_, importer) {
        const manifest =
          importer?.includes('/@astrojs/') && (await this.resolve('react-dom/package.json', importer));
        return manifest ? join(dirname(manifest.id), 'cjs/react-dom-server.edge.production.js') : undefined;
      },
    },
  };
}
