import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { walk } from '../../scripts/ops/walk.ts';
import { pack, readFolder } from '../../scripts/plugin/archive.ts';
import { createWorkspace } from '../support/cli.ts';
import { writeFiles } from '../support/site.ts';

/** A directory and an npm registry in one. */
const served = new Map();
const server = createServer(({ url }, response) =>
  response.writeHead(served.has(url) ? 200 : 404).end(served.get(url)),
);
await once(server.listen(0, '127.0.0.1'), 'listening');
const origin = `http://127.0.0.1:${server.address().port}`;

const SETTINGS = '{\n  // Ours\n  "homelab":false,\n}\n';
const site = createWorkspace(
  {
    'package.json': '{ "name": "orrery", "bin": { "orrery": "orrery.mjs" } }\n',
    'package-lock.json': '{}\n',
    'node_modules/.package-lock.json': '{}\n',
    'data/plugins.json': SETTINGS,
    'data/site.json': JSON.stringify({ pluginDirectory: `${origin}/index.json` }),
  },
  { npm_config_offline: 'false', npm_config_registry: origin },
);
afterAll(() => (site.close(), server.close()));

const home = dirname(site.root);
const RAN = join(home, 'ran');
const plugin = (...args) => site.json(['plugin', ...args]);
const snapshot = () => walk(site.root, () => false).map((path) => [path, site.read(path)]);
const settings = () => site.read('data/plugins.json');
const list = (...plugins) => served.set('/index.json', JSON.stringify({ plugins }));
const GRANT = ['--allow', 'ui', '--sandbox', '--hosts', 'none'];

function make(id, described = {}, files = {}) {
  const folder = join(home, id);
  writeFiles(folder, {
    'package.json': JSON.stringify({ name: `orrery-plugin-${id}`, version: '1.0.0', ...described }),
    'orrery-plugin.json':
      '{ "server": "index.js", "capabilities": ["ui", "storage"], "hosts": ["a.example"] }',
    'index.js': `require('node:fs').writeFileSync(${JSON.stringify(RAN)}, '');`,
    ...files,
  });
  return folder;
}

const publish = async (folder, path) => served.set(path, await pack(await readFolder(folder)));

/** The message of an `add` that fails, and changes no file. */
async function refusalOf(...args) {
  const before = snapshot();
  const { data } = await plugin('add', ...args);
  expect(snapshot()).toEqual(before);
  return data.error.message;
}

const comets = make('comets');
const { data: signed } = await plugin('sign', comets);
const entry = { ...signed.entry, signer: { name: 'The author', key: signed.key }, tarball: 'comets.tgz' };
await publish(comets, '/comets.tgz');
list(entry);

test('a private key is readable only by its owner, and stays out of packages and git', async () => {
  const file = join(home, '.config/orrery/plugin-key.pem');
  expect(statSync(file).mode & 0o077).toBe(0);
  site.git('init', '--quiet', join(home, 'repository'));
  const answers = await Promise.all([
    plugin('sign', comets, '--key', join(comets, 'key.pem')),
    plugin('sign', comets, '--key', join(home, 'repository/new/key.pem')),
    plugin('sign', make('leaky', {}, { 'notes.txt': readFileSync(file) })),
    plugin('sign', make('choosy', { files: ['*.js', '*.json'] })),
  ]);
  expect(answers.map(({ data }) => data.error.message)).toEqual([
    expect.stringContaining("inside the plugin's folder"),
    expect.stringContaining('inside a git repository'),
    expect.stringContaining('notes.txt holds a private key'),
    expect.stringContaining('Add "orrery-plugin.sig" to "files"'),
  ]);
});

test('search shows the capabilities, the signer and the fit', async () => {
  expect((await site.run(['plugin', 'search', 'COMET'])).stdout).toMatch(
    /comets 1.0.0\s+Capabilities: ui, storage.*The author, ed25519:.*Fits: +yes/s,
  );
});

test('add refuses what was not granted or cannot be vouched for, and changes nothing', async () => {
  const altered = make(
    'altered',
    {},
    { 'orrery-plugin.sig': readFileSync(join(comets, 'orrery-plugin.sig')) },
  );
  const refusals = [
    [['comets'], /--allow ui,storage; --sandbox or --no-sandbox;.*--hosts a.example/],
    [['comets', ...GRANT, '--allow', 'drafts'], '"drafts" cannot be allowed'],
    [['comets', ...GRANT, '--allow', 'storage'], 'cannot be used in the sandbox'],
    [['comets', ...GRANT, '--hash', `sha256:${'0'.repeat(64)}`], 'pins the hash'],
    [['nothing', ...GRANT], 'does not list it'],
    [[altered, ...GRANT], 'package.json was changed'],
    [[make('forged', { name: entry.name }), ...GRANT], /the directory pins/],
    [[make('pulling', { dependencies: { a: 'file:../comets' } }), ...GRANT], 'not a version on a registry'],
  ];
  await Promise.all(refusals.map(async ([args, cause]) => expect(await refusalOf(...args)).toMatch(cause)));
});

test('a failure of npm leaves the site as it was', async () => {
  expect(await refusalOf(make('needy', { dependencies: { gone: '1.0.0' } }), ...GRANT)).toMatch(
    /404[^]*as it was/,
  );
});

test('add installs from the directory, pins its signer, and keeps the rest of the file', async () => {
  const { code } = await plugin('add', 'comets', ...GRANT, '--hosts', 'https://A.example/');
  expect(code).toBe(0);
  expect(settings()).toBe(
    SETTINGS.replace(
      '{\n',
      `{
  "comets": {
    "enabled": true,
    "allow": ["ui"],
    "sandboxed": true,
    "hosts": ["a.example"],
    "pin": { "key": "${signed.key}" }
  },\n`,
    ),
  );
  expect((await plugin('verify')).data).toMatchObject({ ok: true, plugins: [{ hash: signed.hash }] });
  site.write({ 'node_modules/orrery-plugin-comets/more.js': '' });
  expect(await plugin('verify', 'comets')).toMatchObject({
    code: 1,
    data: { plugins: [{ problem: expect.stringContaining('more.js was added') }] },
  });
});

test('an update must have the pinned signer, and replaces the old tarball', async () => {
  list();
  make('comets', { version: '1.1.0' });
  await plugin('sign', comets, '--key', join(home, 'other.pem'));
  expect(await refusalOf(comets, ...GRANT)).toMatch('data/plugins.json pins the key');
  await plugin('sign', comets);
  expect((await plugin('add', comets, ...GRANT)).data.error).toBeUndefined();
  expect(readdirSync(join(site.root, 'vendor/plugins'))).toEqual([expect.stringContaining('comets-1.1.0')]);
  expect(settings()).toContain('"hosts": [],');
});

test('a package from a registry is pinned by its hash, and none of its scripts run', async () => {
  const scripts = { prepare: 'node index.js', postinstall: 'node index.js' };
  const folder = make('eager', { scripts }, { 'orrery-plugin.json': '{ "server": "index.js" }' });
  const name = 'orrery-plugin-eager';
  await publish(folder, '/eager.tgz');
  const versions = { '1.0.0': { name, version: '1.0.0', dist: { tarball: `${origin}/eager.tgz` } } };
  served.set(`/${name}`, JSON.stringify({ name, 'dist-tags': { latest: '1.0.0' }, versions }));

  expect(await refusalOf(folder, ...GRANT)).toMatch('cannot go in the sandbox');
  const { data } = await plugin('add', name, '--allow', 'command', '--no-sandbox');
  expect(data.setting).toEqual({ enabled: true, allow: ['command'], pin: { hash: expect.any(String) } });
  expect((await plugin('verify', 'eager')).code).toBe(0);
  expect(existsSync(RAN)).toBe(false);
});
