import { expect, test } from 'vitest';
import { upwardImports } from './import-direction.ts';

test.each([
  ['src/lib/document/a.ts', "import { b } from '../content/b.ts';", ['src/lib/content/b.ts']],
  ['src/lib/content/a.ts', "await import('../catalog/b.ts');", ['src/lib/catalog/b.ts']],
  ['src/lib/auth/a.ts', "import '../../components/b.css';", ['src/components/b.css']],
  ['src/pages/a.ts', "export { b } from '../../tests/b.ts';", ['tests/b.ts']],
  ['src/lib/catalog/a.ts', "import { b } from '../document/b.ts'; import { c } from '../desk/c.ts';", []],
])('%s with %s points up at %j', (file, source, expected) => {
  expect(upwardImports(file, source)).toEqual(expected);
});
