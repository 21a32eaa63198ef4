import { expect, test } from 'vitest';
import { withEntry } from './settings-file.ts';

const patch = (text, encoding = 'utf8') =>
  Buffer.from(
    withEntry(Buffer.from(text, encoding), 'a', { enabled: true, allow: ['ui', 'command'] }),
  ).toString(encoding);

test.each(['utf8', 'utf16le'])(
  "a new entry takes the file's spacing, and moves no other byte, in %s",
  (encoding) => {
    expect(patch('\ufeff// Café\r\n{\r\n\t"b":false, // Off\r\n}', encoding)).toBe(
      '\ufeff// Café\r\n{\r\n\t"a": {\r\n\t\t"enabled": true,\r\n\t\t"allow": ["ui", "command"]\r\n\t},\r\n\t"b":false, // Off\r\n}',
    );
  },
);

test('an entry that is there keeps its spelling, config and comments', () => {
  expect(patch('{ "orrery-plugin-A": { /* Café */ "Allow": "ui", "config": {"x":1.0} } }', 'latin1')).toBe(
    '{ "orrery-plugin-A": { "enabled": true, /* Café */ "Allow": ["ui", "command"], "config": {"x":1.0} } }',
  );
  expect(patch('{ "a": false }')).toBe('{ "a": { "enabled": true, "allow": ["ui", "command"] } }');
});

test('a file with only white space or a comment gets its first entry', () => {
  for (const text of ['', '{}', '{ /* None */ }', '{\n  // None\n}\n'])
    expect(patch(text)).toContain('"allow"');
});

test('a broken file, or an entry that is there twice, is refused', () => {
  expect(() => patch('{ "b": ')).toThrow('cannot be read');
  expect(() => patch('{ "a": {}, "a": false }')).toThrow('twice');
});
