import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../../../tests/support/site.ts';
import { PluginHost } from '../../features/extensions/server/plugin-host.ts';
import { readPluginSettings } from '../../lib/catalog/plugin-settings.ts';
import { orreryPlugins } from '../vite/orrery-plugins.ts';
import { readInstalled } from './files.ts';
import { publicKeyOf, sealOfInstalled, signFiles } from './signature.ts';

const [author, stranger] = [0, 1].map(() => generateKeyPairSync('ed25519').privateKey);
const key = publicKeyOf(author);

function signedPlugin(more = {}) {
  const site = mkdtempSync(join(tmpdir(), 'orrery-signed-'));
  onTestFinished(() => rmSync(site, { recursive: true }));
  const folder = join(site, 'node_modules/orrery-plugin-a');
  const write = (files) => writeFiles(folder, files);
  write({ 'orrery-plugin.json': '{ "server": "index.js" }', 'index.js': '1', 'lib/é b.js': '2', ...more });
  const sign = (by) => signFiles(readInstalled(folder), by);
  write({ 'orrery-plugin.sig': sign(author) });
  function build(pin) {
    writeFiles(site, { 'data/plugins.json': JSON.stringify({ a: { pin } }) });
    const plugin = orreryPlugins();
    plugin.configResolved({ root: site, logger: console });
  }
  return { folder, write, sign, build, seal: () => sealOfInstalled(folder) };
}

test.skipIf(process.platform !== 'linux')("the hash is the one that the manual's command gives", () => {
  const { folder, seal } = signedPlugin({ 'Z.js': '', 'lib.js': '' });
  const command =
    "find . -type f ! -path ./orrery-plugin.sig -printf '%P\\0' | LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum";
  const printed = execFileSync('sh', ['-c', command], { cwd: folder, encoding: 'utf8' });
  expect(seal()).toEqual({ key, hash: `sha256:${printed.slice(0, 64)}` });
});

test.each([
  [{ 'index.js': '3' }, 'index.js was changed'],
  [{ 'lib/.more': '' }, 'lib/.more was added'],
  [{ 'lib/é b.js': null }, 'lib/é b.js was removed'],
  [{ 'node_modules/react/index.js': '' }, 'node_modules/react/index.js was added'],
  [{ 'orrery-plugin.sig': '{}' }, 'is damaged'],
])('the change %j breaks the signature, and stops a build', (change, fault) => {
  const { write, seal, build } = signedPlugin();
  build({ key });
  write(change);
  expect(seal()).toEqual({ hash: expect.any(String), fault: expect.stringContaining(fault) });
  expect(() => build({ key })).toThrow(fault);
});

test('the libraries that npm installs inside a plugin leave its signature whole, and a link does not', () => {
  const { folder, write, seal } = signedPlugin({ 'package.json': '{ "dependencies": { "b": "1" } }' });
  write({ 'node_modules/b/index.js': '' });
  expect(seal().key).toBe(key);
  symlinkSync('index.js', join(folder, 'link.js'));
  expect(seal()).toEqual({ fault: expect.stringContaining('link.js is a link') });
});

test('a build refuses another signer, a borrowed name, no signature and another hash', () => {
  const { write, sign, seal, build } = signedPlugin();
  const { hash } = seal();
  write({ 'orrery-plugin.sig': sign(stranger) });
  expect(() => build({ key })).toThrow(`signed by ${publicKeyOf(stranger)}`);
  write({ 'orrery-plugin.sig': sign(stranger).replace(publicKeyOf(stranger), key) });
  expect(() => build({ key })).toThrow('was not made for these files');
  write({ 'orrery-plugin.sig': null });
  expect(() => build({ key })).toThrow('not signed');
  build({ hash });
  write({ 'index.js': '3' });
  expect(() => build({ hash })).toThrow(`pins the hash ${hash}, but its files have`);
});

const settingsWith = (pin) => readPluginSettings(Buffer.from(JSON.stringify({ a: { allow: ['ui'], pin } })));

test.each([{}, null, 'abc', { kye: key }, { key: 'ed25519:12' }, { hash: key }])(
  'the faulty pin %j switches the plugin off',
  (pin) => expect(settingsWith(pin)).toMatchObject({ plugins: { a: { enabled: false } }, faults: [{}] }),
);

test('a running site loads nothing of a plugin whose pin has changed since the build', async () => {
  const plugin = { id: 'a', name: 'A', version: '1.0.0', capabilities: ['ui'], initialize() {} };
  let loads = 0;
  const load = async () => (loads++, { default: plugin });
  const installed = [{ id: 'a', origin: 'a', seal: { key }, flags: { enableA: {} }, load }];
  const host = (pin) => new PluginHost(installed, settingsWith(pin).plugins, '0.2.0');
  const refusing = host({ key: publicKeyOf(stranger) });
  expect((await refusing.list())[0].error).toContain(`but it is signed by ${key}`);
  expect([await refusing.extensions('panel'), refusing.flags(), loads]).toEqual([[], [], 0]);
  expect((await host({ ' Key': ` ${key.toUpperCase()}` }).list())[0].state).toBe('active');
});
