import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin } from 'vite';
import type { ContentIndex } from '../../lib/catalog/content-index.ts';
import { packIndex } from '../../lib/catalog/packed-index.ts';

const SUFFIX = '?worker-text';
const PREFIX = '\0worker-text:';

export const INDEX_MODULE = 'content-index.txt';

const packed = (file: string) => packIndex(JSON.parse(readFileSync(file, 'utf8')) as ContentIndex);

/** Makes a chunk that imports the external `id` import a module at the top of the build. */
export function pointAt(code: string, chunk: string, id: string, module: string) {
  if (!code.includes(id)) return null;
  const up = '../'.repeat(chunk.split('/').length - 1) || './';
  return { code: code.replaceAll(id, up + module), map: null };
}

/**
 * `import text from '/src/data/content-index.json?worker-text'` gives the site's index, packed, as a module of its own.
 * The bundler never parses it, so 30,000 entries hardly slow a build, and `npm start` can swap it.
 */
export function workerText(): Plugin {
  let source: string | undefined;
  return {
    name: 'orrery:worker-text',
    enforce: 'pre',
    resolveId: {
      filter: { id: /\?worker-text$/ },
      handler(id) {
        source = join(this.environment.config.root, id.slice(0, -SUFFIX.length));
        if (!existsSync(source)) this.error(`${basename(source)} is missing. Run "npm run index" first.`);
        const emitted = this.environment.mode === 'build' && this.environment.name === 'ssr';
        return emitted ? { id: PREFIX.slice(1), external: true } : `${PREFIX}index`;
      },
    },
    load: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler() {
        const text =
          this.environment.mode === 'build'
            ? packIndex({ id: '', entries: [], sections: [], files: [] })
            : packed(source!);
        return `export default ${JSON.stringify(text)}`;
      },
    },
    renderChunk: (code, { fileName }) => pointAt(code, fileName, PREFIX.slice(1), INDEX_MODULE),
    generateBundle() {
      if (!source || this.environment.name !== 'ssr') return;
      this.emitFile({
        type: 'prebuilt-chunk',
        fileName: INDEX_MODULE,
        code: packed(source),
      });
    },
  };
}
