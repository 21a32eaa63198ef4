import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** One script from source text whose imports are relative to the project's root, for a browser or workerd. */
export async function bundle(contents: string, options = {}): Promise<string> {
  const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'esm',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
