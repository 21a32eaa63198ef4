import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { searchDirectory } from '../../directory-search.ts';
import { readDirectory } from './directory.ts';

let answer;
const server = createServer((_, response) => answer(response));
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => server.close());
const origin = `http://127.0.0.1:${server.address().port}`;

function read(body, status = 200, headers = {}) {
  answer = (response) => response.writeHead(status, headers).end(body);
  return readDirectory(`${origin}/a/index.json`, '0.2.0');
}

const hash = `sha256:${'a'.repeat(64)}`;
const entry = (more) => ({ name: 'orrery-plugin-a', version: '1.0.0', capabilities: ['ui'], hash, ...more });
const index = (...plugins) => JSON.stringify({ plugins });

test('a search gives the newest version that fits, and says when none does', async () => {
  const text = index(
    entry(),
    entry({ version: '2.0.0', requires: '^9' }),
    entry({ version: '1.10.0', requires: '^0.1.0', tarball: 'a.tgz', description: 'Red\u001b[2J\ncomets' }),
    entry({ name: '@b/orrery-plugin-b', requires: '^9', capabilities: ['later'] }),
  );
  const { plugins } = await read(Buffer.from(`\ufeff${text}`, 'utf16le'));
  expect(searchDirectory(plugins, '')).toMatchObject([
    { id: 'a', version: '1.10.0', fits: true, tarball: `${origin}/a/a.tgz`, description: 'Red [2J comets' },
    { id: 'b', fits: false },
  ]);
  expect(searchDirectory(plugins, 'UI comet')).toMatchObject([{ id: 'a' }]);
});

test.each([
  [{ hash: undefined, builtIn: true }, 'needs a signer or a hash'],
  [{ name: 'orrery-plugin-a; echo' }, 'name: expected'],
  [{ homepage: 'javascript:void 0' }, 'homepage: expected an http'],
  [{ tarball: 'file:///a.tgz' }, 'tarball: expected an http'],
])('the entry %j is left out, with the reason', async (change, fault) => {
  expect(await read(index(entry(), entry(change)))).toMatchObject({
    plugins: [{ builtIn: false }],
    faults: [{ message: expect.stringContaining(fault) }],
  });
});

test.each([
  [['<html>'], 'is not a JSON object'],
  [['{}'], 'has no list "plugins"'],
  [['', 404], 'answered 404'],
  [[' '.repeat(3 * 2 ** 20)], 'larger than 2 MB'],
  [['', 302, { location: '/again' }], 'redirects too often'],
  [['', 302, { location: origin.replace('http', 'ftp') }], 'is not https'],
])('what is no directory is refused: %#', (reply, cause) => expect(read(...reply)).rejects.toThrow(cause));
