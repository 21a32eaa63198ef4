import { expect, test } from 'vitest';
import { importsOf, layerFaults, pluginFaults } from './layers.ts';

const faults = (files) =>
  layerFaults(Object.entries(files).flatMap(([file, source]) => importsOf(file, source)));

test.each([
  ['src/lib/document/a.ts', "import { b } from '../store/b.ts';"],
  ['src/lib/desk/a.ts', "import type { B } from '../../features/editor/index.ts';"],
  ['src/lib/catalog/a.ts', "const b = await import('../content-api.ts');"],
  ['src/admin/a.ts', "import '../theme/styles/b.css';"],
  ['src/worker.ts', "export { b } from '../scripts/b.ts';"],
])('%s may not import from above: %s', (file, source) => {
  expect(faults({ [file]: source })).toEqual([expect.stringContaining('in a layer above it')]);
});

test('a feature reaches another only through its entry files', () => {
  const from = 'src/features/editor/server/a.ts';
  expect(faults({ [from]: "import { b } from '../../media/server/index.ts';" })).toEqual([]);
  expect(faults({ [from]: "import { b } from '../../media/server/b.ts';" })).toEqual([
    expect.stringContaining('"media" exports from its index.ts'),
  ]);
});

test('a cycle between folders is refused, though no two files form one', () => {
  const files = {
    'scripts/a/one.ts': "import '../b/one.ts';",
    'scripts/b/deep/two.ts': "import '../../c/one.ts';",
  };
  expect(faults(files)).toEqual([]);
  expect(faults({ ...files, 'scripts/c/two.ts': "import '../a/two.ts';" })).toEqual([
    expect.stringContaining('scripts/a → scripts/b → scripts/c → scripts/a'),
  ]);
});

test('a built-in plugin imports only the public API, and no other code imports it', () => {
  const faults = (specifier) => pluginFaults('src/plugins/a/parts/b.ts', `import { c } from '${specifier}';`);
  expect(['orrery/plugin', 'orrery/plugin/ui', 'zod', '../c.ts'].flatMap(faults)).toEqual([]);
  for (const specifier of [
    '../../../lib/content-api.ts',
    '../../other/c.ts',
    'orrery/env',
    'cloudflare:workers',
  ])
    expect(faults(specifier)).toEqual([expect.stringContaining('only orrery/plugin')]);
  expect(layerFaults([['src/pages/a.ts', 'src/plugins/a/b.ts']])).toEqual([
    expect.stringContaining('none by name'),
  ]);
});
