import { gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { expect, test } from 'vitest';
import { pack, readTarball } from './archive.ts';

const tarball = (...entries) =>
  gzipSync(
    Buffer.concat([
      ...entries.map((entry) => {
        const header = new Header({ type: 'File', size: 0, ...entry });
        header.encode();
        return header.block;
      }),
      Buffer.alloc(1024),
    ]),
  );

test('files come back as they were packed', async () => {
  const files = new Map([
    [`${'long/'.repeat(40)}é.js`, Buffer.alloc(200_000, 'ab')],
    ['empty', Buffer.of()],
  ]);
  expect(readTarball(await pack(files), 'a.tgz')).toEqual(files);
});

test.each([
  [tarball({ path: 'package/../a' }), 'not a plain path'],
  [tarball({ path: 'package/a', type: 'SymbolicLink', linkpath: 'b' }), 'is a link'],
  [tarball({ path: 'package/a' }, { path: 'other/a' }), 'is there twice'],
  [tarball({ path: 'package/a', size: 5000 }), 'Truncated'],
  [tarball({ path: 'package/a' }).subarray(0, 30), 'unexpected end'],
  [gzipSync('Some text'), 'Unrecognized'],
  [Buffer.from('<html>'), 'incorrect header'],
])('a faulty tarball is refused: %#', (bytes, cause) => {
  expect(() => readTarball(bytes, 'a.tgz')).toThrow(cause);
});
