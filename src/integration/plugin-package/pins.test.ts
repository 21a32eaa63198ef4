import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writeFiles } from '../../../tests/support/site.ts';
import { refuseMismatches } from './pins.ts';

const site = mkdtempSync(join(tmpdir(), 'orrery-pins-'));
afterAll(() => rmSync(site, { recursive: true }));

function build(settings) {
  writeFiles(site, { 'data/plugins.json': settings });
  return () => refuseMismatches([], site);
}

test.each([
  '{\n"a": { "sandboxed": true ',
  '{\n"a": { "sandboxed": true, "alow": ["ui"] } }',
  '{\n"a": { "sandbox": true } }',
  Buffer.from('\ufeff{\n"a": { "pin": "none" } }', 'utf16le'),
])('a mistake that could hide a pin or the sandbox stops a build: %#', (settings) => {
  expect(build(settings)).toThrow(/plugins\.json:2: [^]*Mend it first/);
});

test('any other mistake does not', () => {
  expect(build('{ "a": { "allow": ')).not.toThrow();
});
