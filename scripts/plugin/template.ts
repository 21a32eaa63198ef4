import orrery from '../../package.json' with { type: 'json' };
import type { SiteFiles } from '../site/create-site.ts';
import { jsonText } from '../site/thin-site.ts';
import { packKit } from './kit.ts';

const KIT = `vendor/orrery-${orrery.version}-kit.tgz`;
const DESCRIPTION = 'Keeps an entry from being published with a note to yourself in it.';

const source = (id: string, title: string) => `import { definePlugin, z } from 'orrery/plugin';

export default definePlugin({
  id: '${id}',
  name: '${title}',
  description: '${DESCRIPTION}',
  version: '0.1.0',
  requires: '^${orrery.version}',
  // List them in orrery-plugin.json too: an owner is asked before any of this code runs.
  capabilities: ['validation'],
  config: z.object({ markers: z.array(z.string()).default(['TODO']) }),
  initialize({ config, addValidator }) {
    addValidator(({ body, draft }) => {
      const left = draft ? [] : config.markers.filter((marker) => body.includes(marker));
      return left.map((marker) => \`It still says \${marker}.\`);
    });
  },
});
`;

const TEST = `import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { PluginRegistry } from 'orrery/plugin/registry';
import plugin from '../dist/index.js';

const readJson = (name) => JSON.parse(readFileSync(new URL(\`../\${name}\`, import.meta.url), 'utf8'));

test('it refuses a note in an entry that is not a draft', async () => {
  const registry = new PluginRegistry('${orrery.version}');
  const { state, error } = await registry.register(plugin, { allow: ['validation'] });
  assert.equal(state, 'active', error);
  const [{ extension: validate }] = registry.extensions('validator');

  assert.deepEqual(await validate({ body: 'TODO: an ending', draft: false }), ['It still says TODO.']);
  assert.deepEqual(await validate({ body: 'TODO: an ending', draft: true }), []);
  assert.deepEqual(await validate({ body: 'The end.', draft: false }), []);
});

test('its manifests say what its code says', () => {
  const { capabilities, requires } = readJson('orrery-plugin.json');
  assert.deepEqual(capabilities, plugin.capabilities);
  assert.equal(requires, plugin.requires);
  assert.equal(readJson('package.json').version, plugin.version);
});
`;

const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    jsx: 'react-jsx',
    strict: true,
    skipLibCheck: true,
    verbatimModuleSyntax: true,
    rewriteRelativeImportExtensions: true,
    // A component may import a stylesheet.
    noUncheckedSideEffectImports: false,
    types: [],
    rootDir: 'src',
    outDir: 'dist',
  },
  include: ['src'],
};

const readme = (name: string) => `# ${name}

A plugin for Orrery. ${DESCRIPTION}

\`\`\`sh
npm run orrery -- plugin add ${name}   # in a site; or give the path of this folder
\`\`\`

| Config    | Default    | Meaning                                |
| --------- | ---------- | -------------------------------------- |
| \`markers\` | \`["TODO"]\` | Words that only a draft may have in it |

## Working on it

\`npm test\` installs what it needs, checks the types and runs the tests. The package is the TypeScript in \`src/\`, which
a site's build compiles; \`dist/\` is only for the tests. To release it, run \`orrery plugin sign\` and then \`npm publish\`.
`;

const lines = (...patterns: string[]) => `${patterns.join('\n')}\n`;

/** A plugin's package. It ships TypeScript, which Vite reads inside node_modules though Node does not. */
export function pluginFiles(name: string, id: string): SiteFiles {
  const title = id.replace(/[._-]+/g, ' ').replace(/^./, (letter) => letter.toUpperCase());
  const unpublished = ['dist/', '*.pem', '*.key'];
  const texts = {
    'package.json': jsonText({
      name,
      version: '0.1.0',
      description: DESCRIPTION,
      keywords: ['orrery-plugin'],
      type: 'module',
      scripts: {
        pretest: 'npm install --include=dev --prefer-offline --no-audit --no-fund --loglevel=error',
        test: 'tsc && node --test',
      },
      devDependencies: { orrery: `file:${KIT}`, typescript: orrery.devDependencies.typescript },
    }),
    'orrery-plugin.json': jsonText({
      server: './src/index.ts',
      requires: `^${orrery.version}`,
      capabilities: ['validation'],
      hosts: [],
    }),
    'src/index.ts': source(id, title),
    'test/plugin.test.js': TEST,
    'tsconfig.json': jsonText(TSCONFIG),
    'README.md': readme(name),
    '.gitignore': lines('node_modules/', '/*.tgz', '.env*', ...unpublished),
    '.npmignore': lines('.*', '*.tgz', '/test/', '/vendor/', '/tsconfig.json', ...unpublished),
    // A signature covers bytes, line ends included.
    '.gitattributes': lines('* -text'),
  };
  const files: SiteFiles = new Map(Object.entries(texts).map(([path, text]) => [path, () => text]));
  return files.set(KIT, packKit);
}
