import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { post, startSite, until } from '../support/site.ts';

const FILE = 'data/plugins.json';
const contents = readFileSync(new URL('../support/faulty-plugin.mjs', import.meta.url), 'utf8');
const editModules = (modules) =>
  modules.map((module) =>
    /\/house-style(?:_[^/]+|\.mjs)$/.test(module.path) ? { ...module, contents } : module,
  );

const settings = (config) =>
  `{\n  // Mine.\n  "house-style": { "allow": ["storage"], "config": ${JSON.stringify(config)} }\n}\n`;
const OFF = '{ "house-style": false }';

let made = 0;

function usingSite(site) {
  const status = async () =>
    (await site.api('plugins')).body.plugins.find((plugin) => plugin.id === 'house-style');
  const create = (slug = `post-${++made}`) =>
    site.api('create-content', { collection: 'posts', slug, frontmatter: { title: slug } });
  const reaches = (state) => until(async () => (await status()).state === state);
  return { status, create, reaches };
}

describe('with local files, and a plugin that has failed from the first start', async () => {
  const site = await startSite({
    files: {
      [FILE]: settings({ fault: 'throw' }),
      'data/flags.json': '{}',
      'src/content/posts/a.md': post({ title: 'A' }),
    },
    settle: false,
    editModules,
  });
  afterAll(() => site.close());
  const { status, create, reaches } = usingSite(site);

  async function configure(text) {
    site.write({ [FILE]: text });
    await site.api('sync', {});
  }

  test('its status, the sync and a save name the failure, and the admin still opens', async () => {
    const message = expect.stringMatching(/^The plugin "house-style" failed to .*The disk is on fire/);
    expect((await site.api('sync', {})).body.error).toMatchObject({ code: 'plugin_failed', message });
    expect((await create()).body.error).toMatchObject({ code: 'plugin_failed', message });
    expect(await status()).toMatchObject({ state: 'failed', error: expect.stringContaining('on fire') });
    expect((await site.api('/admin/plugins')).status).toBe(200);
  });

  test('the admin switches it off and on, and changes no other byte', async () => {
    const before = site.read(FILE);
    expect((await site.api('plugins', { id: 'house-style', enabled: false })).status).toBe(200);
    expect(site.read(FILE).replace(' "enabled": false,', '')).toBe(before);
    expect(await status()).toMatchObject({ state: 'off', configured: true });
    expect((await create()).status).toBe(201);
    await site.api('plugins', { id: 'house-style', enabled: true });
    expect((await create()).status).toBe(502);
    expect((await site.api('plugins', { id: 'nobody', enabled: true })).status).toBe(404);
  });

  test.each([
    ['an edit by hand', OFF],
    ['deleting the file', null],
  ])('%s switches it off', async (_, text) => {
    await configure(settings({ fault: 'throw' }));
    expect((await create()).status).toBe(502);
    site.write({ [FILE]: text });
    await reaches('off');
    expect((await create()).status).toBe(201);
  });

  test('a failure stands until the same operation succeeds', async () => {
    await configure(settings({ fault: 'throw', only: 'cursed' }));
    expect((await create('cursed')).status).toBe(502);
    await site.settle();
    expect(await status()).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('failed to save'),
    });
    expect((await create()).status).toBe(201);
    expect((await status()).state).toBe('active');
  });

  test('one that fails to start is skipped, and one that hides the file is switched off all the same', async () => {
    await configure(settings({ fault: 'start' }));
    expect(await status()).toMatchObject({ state: 'failed', error: 'It has no licence key.' });
    expect((await create()).status).toBe(201);
    await configure(settings({ fault: 'hide' }));
    await site.settle();
    expect((await status()).state).toBe('active');
    await configure(OFF);
    expect((await status()).state).toBe('off');
  });
});

test('a push switches off a failing plugin, and the rest of that push arrives', async ({
  onTestFinished,
}) => {
  const site = await startSite({ backend: 'gitea', files: { [FILE]: OFF }, editModules });
  onTestFinished(() => site.close());
  const { status, reaches } = usingSite(site);
  site.gitea.push({ [FILE]: settings({ fault: 'throw' }) });
  await until(async () => (await site.api('sync', {})).status === 502);
  await reaches('failed');
  site.gitea.push({ [FILE]: OFF, 'src/content/posts/new.md': post({ title: 'New' }) });
  await until(async () => (await site.fetch('/posts/new/')).status === 200);
  expect((await status()).state).toBe('off');
});
