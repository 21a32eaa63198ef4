import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writeFiles } from '../../../tests/support/site.ts';
import { bundleSandboxed } from './bundle-sandboxed.ts';

const site = mkdtempSync(join(tmpdir(), 'orrery-sandbox-'));
afterAll(() => rmSync(site, { recursive: true }));

const folder = join(site, 'node_modules/orrery-plugin-a');
writeFiles(site, {
  'data/keys.json': '{ "key": "ours" }',
  'src/content/posts/draft.md': 'Ours.',
  'node_modules/library/index.js': 'export default "from a library";',
  'node_modules/nosy/index.js': 'export { default } from "../../data/keys.json";',
  'node_modules/orrery-plugin-a/own.json': '"from its own file"',
});
symlinkSync(join(site, 'data/keys.json'), join(folder, 'link.json'));

function bundle(source) {
  writeFiles(folder, { 'index.ts': source });
  return bundleSandboxed({ folder, server: join(folder, 'index.ts') }, site);
}

test("a plugin's own files and libraries are bundled, and none of its code is run", async () => {
  const { server } = await bundle(
    `import a from 'library'; import b from './own.json'; throw new Error(a + b);`,
  );
  expect(server).toMatch(/from a library[^]*from its own file|from its own file[^]*from a library/);
});

test.each([
  "export { default } from '../../data/keys.json'",
  "export { default } from '../../src/content/posts/draft.md' with { type: 'text' }",
  "export { default } from './link.json'",
  "export { default } from 'nosy'",
  'export default (name) => import(`../../data/${name}.json`)',
  "export { env as default } from 'orrery/env'",
])("the site's files stay out of the sandbox: %s", async (source) => {
  await expect(bundle(source).then(() => 'bundled')).rejects.toThrow(
    /outside the plugin's folder|cannot be used in the sandbox/,
  );
});
