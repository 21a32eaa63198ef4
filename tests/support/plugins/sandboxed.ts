import { dirname, join } from 'node:path';
import { readFileSync } from 'node:fs';
import { PROJECT } from '../../../scripts/local/settings.ts';
import { bundleSandboxed } from '../../../src/integration/vite/bundle-sandboxed.ts';
import { manifestSchema } from '../../../src/integration/vite/find-plugins.ts';
import { installedSource } from '../../../src/integration/vite/orrery-plugins.ts';

export const EVERYTHING = [
  'transformation',
  'validation',
  'workflow',
  'ui',
  'command',
  'routes',
  'content',
  'drafts',
];

/** Where the built list of plugins starts. */
const LIST = /\[(?=\{(?:\.\.\.\{)?id:\s*.homelab.,\s*origin:)/;

/** An `editModules` that adds the plugin in ./notes to the built Worker as a build would, which saves making one. */
export async function withNotes() {
  const folder = join(import.meta.dirname, 'notes');
  const manifest = manifestSchema.parse(JSON.parse(readFileSync(join(folder, 'orrery-plugin.json'), 'utf8')));
  const modules = {
    folder,
    server: join(folder, manifest.server),
    components: join(folder, manifest.components),
  };
  const code = await bundleSandboxed(modules, PROJECT);
  const entry = installedSource(
    { ...manifest, ...modules, id: 'notes', origin: 'notes' },
    './notes-code.mjs',
  );
  return (built) => {
    const holder = built.find(({ contents }) => LIST.test(contents));
    const contents = String(holder.contents).replace(LIST, () => `[${entry},`);
    return [
      ...built.map((module) => (module === holder ? { ...module, contents } : module)),
      {
        type: 'ESModule',
        path: join(dirname(holder.path), 'notes-code.mjs'),
        contents: `export default ${JSON.stringify(code)}`,
      },
    ];
  };
}
