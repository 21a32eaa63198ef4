import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { PROJECT } from '../../../scripts/ops/folders.ts';
import { walk } from '../../../scripts/ops/walk.ts';
import { post, writeFiles } from '../../support/site.ts';
import { CUSTOMISED } from './owner-files.ts';
import {
  failureOf,
  filesOf,
  install,
  readJson,
  run,
  serve,
  tracked,
  unpack,
  usePackage,
  version,
} from './sites.ts';

const NOT_FOR_A_SITE =
  /^(\.ci\/|\.github\/workflows\/test|tests\/(shared|integration\/package)\/|[A-Z]+\.md$)/;

/** Each marked line compiles if its type has been lost. */
const TYPED_COMPONENT = `import { Badge, QueryView, useCommand, useContent, useContentIndex, usePluginRoute } from 'orrery/plugin/ui';
import './notes.css';

export function Notes() {
  const titles: string[] | undefined = useContentIndex().data?.entries.map(({ title }) => title);
  // @ts-expect-error
  const text: number | undefined = useContent(undefined).data?.content;
  // @ts-expect-error
  const done: string | undefined = useCommand('count').progress?.done;
  // @ts-expect-error
  const badge = <Badge tone="loud">Note</Badge>;
  return <QueryView query={usePluginRoute<string[]>()}>{(notes) => notes.map((note) => note.trim())}</QueryView>;
}
`;

const { home, source, unpacked, orrery, open } = usePackage();
const site = join(home, 'My Café');

/** Its complaints. */
const tsc = (cwd) =>
  spawnSync(process.execPath, [join(PROJECT, 'node_modules/typescript/bin/tsc'), '--noEmit'], {
    cwd,
    encoding: 'utf8',
  }).output.join('');

async function countsInBrowser(server) {
  const page = await open(server, '/counter');
  await page.locator('astro-island:not([ssr])').getByText('Count 7').click();
  await page.getByText('Count 8').waitFor();
  return page;
}

describe('the package', () => {
  it('holds no secret, and passes publint', async () => {
    expect(filesOf(unpacked).filter((path) => /\.vars$|^src\/data/.test(path))).toEqual([]);
    expect((await publint({ pkgDir: unpacked, pack: false, strict: true })).messages).toEqual([]);
  });

  it('loads every command', async () => {
    const commands = [...(await orrery('--help')).matchAll(/^ {2}([a-z][\w-]+) /gm)].map(([, name]) => name);
    expect(commands).toContain('upgrade');
    for (const name of commands.filter((word) => word !== 'help'))
      expect(await orrery(name, '--help')).toContain(`Usage: orrery ${name}`);
  });

  it('brings in a blog unchanged', async () => {
    const legacy = Buffer.from('---\r\ntitle: Café\r\n---\r\n![A](/assets/a.png)\r\n', 'latin1');
    writeFiles(join(home, 'blog'), {
      '_posts/2020-01-02-café.markdown': legacy,
      '_posts/2020-01-03-broken.md': '---\ntitle: [\n---\n',
      '_drafts/later.md': post({ title: 'Later' }),
      'assets/a.png': 'picture',
    });
    expect(JSON.parse(await orrery('new', 'imported', '--from', 'blog', '--json'))).toMatchObject({
      entries: 2,
      problems: [
        { kind: 'address', message: expect.stringContaining('/2020/01/03/broken.html') },
        { path: 'src/content/posts/2020-01-03-broken.md', severity: 'error' },
      ],
      leftOut: [{ path: '_drafts/later.md' }],
    });
    expect(readFileSync(join(home, 'imported/src/content/posts/2020-01-02-café.markdown'))).toEqual(legacy);
    expect(existsSync(join(home, 'imported/public/assets/a.png'))).toBe(true);
    await expect(orrery('new', 'imported')).rejects.toThrow('not an empty folder');
  });

  it('gives the whole project with --eject, and leaves upgrading that to git', async () => {
    await orrery('new', 'ejected', '--eject');
    const copy = (path) => join(home, 'ejected', path);
    const isSame = (path) =>
      existsSync(copy(path)) && readFileSync(copy(path)).equals(readFileSync(join(source, path)));
    expect(tracked.filter((path) => !NOT_FOR_A_SITE.test(path) && !isSame(path))).toEqual(['wrangler.toml']);
    await expect(orrery('upgrade', '--site', 'ejected')).rejects.toThrow('is a full copy');
  });

  it.each(['.gitea', '.github'])('ships a %s workflow that queues deploys of main', (forge) => {
    const { on, concurrency, jobs } = parse(
      readFileSync(join(unpacked, forge, 'workflows/deploy.yml'), 'utf8'),
    );
    expect([on.push.branches, concurrency['cancel-in-progress']]).toEqual([['main'], false]);
    expect(jobs.deploy.steps.at(-1).run).toMatch(/npm run orrery -- deploy .*HEAD.* .*--skip-content-only/);
  });
});

describe('a thin site', () => {
  let notes;
  beforeAll(() => orrery('new', 'My Café'));

  it('has at most 25 files of its own, and a lock file that npm accepts', async () => {
    expect(filesOf(site).filter((path) => !/^(src\/content|public)\//.test(path)).length).toBeLessThanOrEqual(
      25,
    );
    expect(readJson(site, 'package.json').dependencies).toEqual({
      orrery: `file:vendor/orrery-${version}.tgz`,
    });
    expect(readFileSync(join(site, 'wrangler.toml'), 'utf8')).toMatch(
      /^name = "my-cafe"$.*^database_name = "my-cafe"$/ms,
    );
    expect(
      await run(site, 'git', 'check-ignore', '.prod.vars', '.orrery/a', `vendor/orrery-${version}.tgz`),
    ).toBe('.prod.vars\n.orrery/a\n');
    expect(await run(site, 'npm', 'ci', '--dry-run', '--ignore-scripts')).toContain(`add orrery ${version}`);
  });

  it('installs one workerd, and 900 MB or less', () => {
    install(site);
    const locked = Object.keys(readJson(site, 'package-lock.json').packages);
    expect(locked.filter((path) => path.endsWith('/workerd'))).toEqual(['node_modules/workerd']);
    // Node's own script fetches its headers too, which the lock file does not name.
    const files = [
      ...walk(site, () => false, 'node_modules/').map((path) => join(site, path)),
      ...walk(PROJECT, (name) => name === 'bin', 'node_modules/node/node_modules/').map((path) =>
        join(PROJECT, path),
      ),
    ].map((path) => statSync(path));
    const blocks = new Map(files.map(({ ino, size }) => [ino, Math.ceil(size / 4096)]));
    expect([...blocks.values()].reduce((sum, count) => sum + count * 4096, 0)).toBeLessThanOrEqual(900e6);
  });

  it('checks its content with npm test', async () => {
    expect(await run(site, 'npm', 'test')).toContain('0 errors');
    writeFiles(site, { 'src/content/posts/bad.md': '---\ntitle: [\n---\n' });
    expect(await failureOf(site, 'npm', 'test')).toContain('src/content/posts/bad.md:');
    writeFiles(site, { 'src/content/posts/bad.md': null });
  });

  it('lets Node and any tsconfig resolve orrery/plugin', async () => {
    const compilerOptions = { module: 'nodenext', strict: true, skipLibCheck: true, types: [] };
    writeFiles(join(site, 'a-plugin'), {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'index.mts': `import { definePlugin, z } from 'orrery/plugin';
        import { PluginRegistry } from 'orrery/plugin/registry';
        const plugin = definePlugin({ id: 'a', name: 'A', version: '1.0.0', capabilities: [], config: z.object({ size: z.number().default(1) }),
          // @ts-expect-error -- the config's type comes from its schema
          initialize: ({ config }) => void config.colour });
        console.log((await new PluginRegistry('${version}').register(plugin as never)).state);`,
    });
    expect(tsc(join(site, 'a-plugin'))).toBe('');
    expect(await run(site, process.execPath, 'a-plugin/index.mts')).toBe('active\n');
  });

  it('takes a new plugin, whose test passes and whose signature survives npm pack', async () => {
    const { dir, name } = JSON.parse(await orrery('plugin', 'new', 'notes', '--json'));
    unpack(join(dir, `vendor/orrery-${version}-kit.tgz`), join(dir, 'node_modules/orrery'));
    for (const library of ['.bin', '@tanstack', '@types', 'typescript', 'zod'])
      symlinkSync(join(PROJECT, 'node_modules', library), join(dir, 'node_modules', library), 'junction');
    writeFiles(dir, { 'src/components.tsx': TYPED_COMPONENT });
    expect(await run(dir, 'npm', 'test', '--ignore-scripts')).toMatch(/pass 2\s+\S fail 0/);

    const { key } = JSON.parse(await orrery('plugin', 'sign', dir, '--key', 'key.pem', '--json'));
    await run(dir, 'npm', 'pack', '--silent');
    unpack(join(dir, `${name}-0.1.0.tgz`), join(site, 'node_modules', name));
    notes = { allow: ['validation'], pin: { key } };
    expect(await orrery('plugin', 'verify', join(site, 'node_modules', name), '--key', key)).toContain('OK');
  });

  describe('that its owner has added to', () => {
    let server;
    beforeAll(async () => {
      const plugins = JSON.stringify({ ...JSON.parse(CUSTOMISED['data/plugins.json']), notes });
      writeFiles(site, { ...CUSTOMISED, 'data/plugins.json': plugins });
      server = await serve(site, 'start');
      return () => server.close();
    });

    it("serves Orrery's pages with the site's components, beside and behind its own pages", async () => {
      expect(await server.text('/')).toMatch(/name="mine"[^]*My Header[^]*My home has posts[^]*My Footer/);
      expect(await server.text('/posts/')).toMatch(/<li class="card" data-entry[^]*My Card/);
      expect(await server.text('/posts/diagram/')).toMatch(/<h1[^>]*>Diagram<[^]*My Entry/);
      expect(await server.text('/robots.txt')).toBe('My robots');
      expect(await server.text('/still/')).toContain('Made by the build');
      expect((await server.fetch('/rss.xml')).headers.get('x-mine')).toBe('yes');
      const missing = await server.fetch('/no/such/page');
      expect([missing.status, await missing.text()]).toEqual([
        404,
        expect.stringContaining('Page not found'),
      ]);
    });

    it('renders its island on the server, and runs it, its styles and diagrams in the browser', async () => {
      expect(await server.text('/counter')).toContain('<button>Count 7</button>');
      const page = await countsInBrowser(server);
      expect(await page.locator('.brand').evaluate((brand) => getComputedStyle(brand).color)).toBe(
        'rgb(1, 2, 3)',
      );
      await page.goto('/posts/diagram/');
      await page.locator('article svg').waitFor();
    });

    it('gates, lists and serves its admin page, endpoint, migration and plugin', async () => {
      expect((await server.fetch('/api/admin/comets')).status).toBe(401);
      const page = await open(server, '/admin', 'member');
      await page.getByRole('link', { name: 'Comets' }).click();
      await page.getByText('Comets for member').waitFor();
      await page.getByText('Halley').waitFor();
      const { request } = await open(server, '/healthz', 'demo');
      const headers = { origin: server.url };
      const answers = [
        request.get('/api/admin/comets'),
        request.post('/api/admin/comets', { headers }),
        request.get('/admin/comets'),
      ];
      expect((await Promise.all(answers)).map((answer) => answer.status())).toEqual([200, 403, 403]);
      expect(Object.keys((await server.api('openapi.json')).body.paths)).toEqual(
        expect.arrayContaining(['/api/admin/comets', '/api/admin/update-content']),
      );
      for (const id of ['hello', 'boxed'])
        expect((await server.api('commands', { id })).body.message).toBe('Hello');
    });

    it('runs the TypeScript of the plugin that it installed', async () => {
      const entry = { collection: 'posts', slug: 'noted', frontmatter: { title: 'Noted' }, content: 'TODO' };
      expect((await server.api('create-content', entry)).body.error.message).toContain('It still says TODO');
    });

    it("type-checks, and builds a Worker whose config finds Orrery's migrations", async () => {
      expect(tsc(site)).toBe('');
      const [{ migrations_dir }] = readJson(site, 'dist/server/wrangler.json').d1_databases;
      expect(existsSync(resolve(site, 'dist/server', migrations_dir, '0001_catalog.sql'))).toBe(true);
    });

    it('does the same under npm run dev', { timeout: 240_000 }, async () => {
      await server.close();
      server = await serve(site, 'dev');
      expect(await server.text('/posts/')).toMatch(/My Header[^]*My Card/);
      await countsInBrowser(server);
      await (await open(server, '/admin/comets', 'admin')).getByText('Halley').waitFor();
    });
  });

  it('upgrades from a git URL, which it remembers, and never from a registry', async () => {
    const upgrade = (...args) => run(site, 'npm', 'run', '--silent', 'orrery', '--', 'upgrade', ...args);
    await expect(upgrade()).rejects.toThrow('Name the Orrery to upgrade to');
    await expect(upgrade('orrery@latest')).rejects.toThrow('Orrery is on no registry');

    // With its bundle and with no scripts, so that npm does not install its build tools.
    const next = join(home, 'next');
    cpSync(unpacked, next, { recursive: true });
    writeFiles(next, { 'package.json': JSON.stringify({ ...readJson(next, 'package.json'), scripts: {} }) });
    appendFileSync(join(next, 'scripts/run.mjs'), '// Newer.\n');
    await run(next, 'git', 'init', '--quiet');
    await run(next, 'git', 'add', '--all');
    await run(
      next,
      'git',
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.com',
      'commit',
      '-qm',
      'All',
    );
    const url = `git+${pathToFileURL(next)}`;
    const locked = () => readJson(site, 'package-lock.json').packages['node_modules/orrery'].integrity;
    const before = locked();

    expect(JSON.parse(await upgrade(url, '--json'))).toMatchObject({
      written: ['scripts/run.mjs'],
      changes: [],
    });
    expect(readFileSync(join(site, 'astro.config.mjs'), 'utf8')).toBe(CUSTOMISED['astro.config.mjs']);
    expect(readJson(site, 'package.json').dependencies).toEqual({
      orrery: `file:vendor/orrery-${version}.tgz`,
    });
    expect(locked()).not.toBe(before);
    expect(readJson(site, 'vendor/orrery.json').source).toBe(url);

    writeFiles(site, {
      'vendor/orrery.json': JSON.stringify({ ...readJson(site, 'vendor/orrery.json'), version: '99.0.0' }),
    });
    await expect(orrery('upgrade', '--site', site)).rejects.toThrow('The site has Orrery 99.0.0');
  });
});
