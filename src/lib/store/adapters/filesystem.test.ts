import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { toBytes } from '../../../../tests/support/bytes.ts';
import { toText } from '../transforms.ts';
import { createFilesystemAdapter } from './filesystem.ts';

const POSTS = 'src/content/posts';
let base, root, adapter;

const at = (path) => join(root, path);
const paths = async () => (await adapter.list('**')).map(({ path }) => path);
const textOf = async (path, options?) => toText(await adapter.read(path, options)).data;
const write = (path, text) => ({ type: 'write', path, data: toBytes(text) });

function put(path, text = 'text') {
  fs.mkdirSync(dirname(at(path)), { recursive: true });
  fs.writeFileSync(at(path), text);
}

beforeEach(() => {
  base = fs.mkdtempSync(join(tmpdir(), 'orrery-files-'));
  root = join(base, 'site');
  put(`${POSTS}/a.md`, 'one');
  adapter = createFilesystemAdapter({ root });
});

afterEach(async () => {
  vi.restoreAllMocks();
  await adapter.dispose();
  fs.rmSync(base, { recursive: true });
});

describe('confinement', () => {
  test.each(['.dev.vars', 'src/worker.ts', 'src/content', 'src/content-x/a.md', 'public-x/a.png'])(
    '%s is out of reach',
    async (path) => {
      put('.dev.vars');
      for (const call of [
        adapter.read(path),
        adapter.write(path, toBytes('x')),
        adapter.delete(path),
        adapter.history(path),
      ].map((promise) => promise.catch((error) => error.code))) {
        expect(await call).toBe('invalid_path');
      }
      expect(await paths()).toEqual([`${POSTS}/a.md`]);
    },
  );

  test('a link that leads out, or nowhere, is not listed, read or written through', async () => {
    put('private/key.md', 'private');
    fs.symlinkSync(at('private/key.md'), at(`${POSTS}/file.md`));
    fs.symlinkSync(at('private'), at(`${POSTS}/folder`));
    fs.symlinkSync(at('private/new.md'), at(`${POSTS}/dangling.md`));
    fs.symlinkSync(at(`${POSTS}/a.md`), at('private/back.md'));
    for (const name of ['file.md', 'folder/key.md', 'folder/deep/new.md', 'folder/back.md', 'dangling.md']) {
      const path = `${POSTS}/${name}`;
      await expect(adapter.read(path)).rejects.toMatchObject({ code: 'outside_site' });
      await expect(adapter.write(path, toBytes('x'))).rejects.toMatchObject({ code: 'outside_site' });
      await expect(adapter.delete(path)).rejects.toMatchObject({ code: 'outside_site' });
    }
    expect(await paths()).toEqual([`${POSTS}/a.md`]);
    expect(fs.readdirSync(at('private'))).toEqual(['back.md', 'key.md']);
  });

  test('a link within the site is followed, but not in circles, and deleting it spares its target', async () => {
    fs.symlinkSync('a.md', at(`${POSTS}/link.md`));
    fs.symlinkSync('..', at(`${POSTS}/up`));
    expect(await paths()).toEqual([`${POSTS}/a.md`, `${POSTS}/link.md`]);
    await adapter.write(`${POSTS}/link.md`, toBytes('two'));
    await adapter.delete(`${POSTS}/link.md`);
    expect(await textOf(`${POSTS}/a.md`)).toBe('two');
  });
});

describe('writing', () => {
  test('keeps the mode of a file through a save and a move, and leaves nothing behind', async () => {
    put(`${POSTS}/old/index.md`);
    fs.chmodSync(at(`${POSTS}/old/index.md`), 0o662);
    await adapter.write(`${POSTS}/old/index.md`, toBytes('two'));
    await adapter.commit([
      { type: 'move', from: `${POSTS}/old/index.md`, path: `${POSTS}/b.md`, data: toBytes('two') },
    ]);
    expect(fs.statSync(at(`${POSTS}/b.md`)).mode & 0o777).toBe(0o662);
    expect(fs.readdirSync(at(POSTS))).toEqual(['a.md', 'b.md']);
  });

  test.each([1, 2, 3, 4, 5])('undoes a commit whose step %i meets a full disk', async (failing) => {
    put(`${POSTS}/c.md`);
    put(`${POSTS}/d.md`);
    const before = await adapter.list('**');
    let step = 0;
    for (const name of ['renameSync', 'linkSync']) {
      const real = fs[name];
      vi.spyOn(fs, name).mockImplementation((from, to) => {
        if (++step === failing) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
        real(from, to);
      });
    }
    const deletes = ['c', 'd'].map((name) => ({ type: 'delete', path: `${POSTS}/${name}.md` }));
    const commit = adapter.commit([
      write(`${POSTS}/a.md`, 'two'),
      write(`${POSTS}/new/b.md`, 'b'),
      ...deletes,
    ]);
    await expect(commit).rejects.toMatchObject({ code: 'storage_full' });
    expect(await adapter.list('**')).toEqual(before);
    expect(fs.readdirSync(at(POSTS))).toEqual(['a.md', 'c.md', 'd.md']);
  });

  test('a version that was read stays readable after an edit by hand', async () => {
    const { sha } = (await adapter.read(`${POSTS}/a.md`)).metadata;
    put(`${POSTS}/a.md`, 'two');
    expect(await textOf(`${POSTS}/a.md`, { sha })).toBe('one');
  });
});

test('a site that has vanished is an error and no deletion, is not made anew, and is watched when it is back', async () => {
  const A = `${POSTS}/a.md`;
  const events = [];
  adapter.watch(({ type, path }) => events.push(`${type} ${path}`));
  const hears = (event) => vi.waitUntil(() => events.includes(event), { timeout: 20_000, interval: 10 });
  fs.renameSync(root, `${root}-away`);
  for (const call of [
    () => adapter.list('**'),
    () => adapter.read(A),
    () => adapter.exists(A),
    () => adapter.write(A, toBytes('x')),
  ])
    await expect(call()).rejects.toMatchObject({ code: 'site_missing', recoverable: true });
  expect(fs.existsSync(root)).toBe(false);
  await hears('updated src/content');

  fs.cpSync(`${root}-away`, root, { recursive: true });
  await hears(`updated ${A}`);
  put(`${POSTS}/b.md`);
  await hears(`created ${POSTS}/b.md`);
  expect(events.filter((event) => event.startsWith('deleted'))).toEqual([]);
});

test('a listing notices an edit that keeps the size and the modification time', async () => {
  const file = at(`${POSTS}/a.md`);
  fs.utimesSync(file, 1000, 1000);
  // Old enough for its id to be remembered.
  await vi.waitUntil(() => Date.now() - fs.statSync(file).ctimeMs > 60);
  const [before] = await adapter.list('**');
  put(`${POSTS}/a.md`, 'two');
  fs.utimesSync(file, 1000, 1000);
  expect((await adapter.list('**'))[0].sha).not.toBe(before.sha);
});

test("history is git's, for a site below the top of its repository; a save adds no commit", async () => {
  const identity = [
    '-c',
    'user.name=Test Editor',
    '-c',
    'user.email=editor@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: base, stdio: 'pipe' });
  const commit = (message) => git('add', '-A') && git('commit', '-m', message);
  const renamed = `${POSTS}/[ab] $(é).md`;
  git('init');
  expect(await adapter.history(`${POSTS}/a.md`)).toEqual([]);
  const [{ sha }] = await adapter.list('**');
  commit('Create\n\nWith a body.');
  fs.renameSync(at(`${POSTS}/a.md`), at(renamed));
  commit('Rename');
  put(`${POSTS}/a $(é).md`, 'matches the name as a pattern');
  commit('Other');
  fs.rmSync(at(renamed));
  commit('Delete');
  expect(await textOf(renamed, { sha })).toBe('one');
  await adapter.write(renamed, toBytes('not committed'));

  const log = await adapter.history(renamed);
  expect(log.map(({ message, path, author }) => [message, path, author.name])).toEqual([
    ['Delete', renamed, 'Test Editor'],
    ['Rename', renamed, 'Test Editor'],
    ['Create\n\nWith a body.', `${POSTS}/a.md`, 'Test Editor'],
  ]);
  expect(await textOf(log[2].path, { commit: log[2].commit })).toBe('one');
  await expect(adapter.read(renamed, { commit: log[0].commit })).rejects.toMatchObject({ kind: 'not_found' });
});

test("watch reports others' changes, in folders old and new, and not the adapter's own", async () => {
  const events = [];
  adapter.watch(({ type, path, from }) => events.push([type, from, path].filter(Boolean).join(' ')));
  async function after(change) {
    await change();
    await vi.waitUntil(() => events.length > 0, { timeout: 20_000, interval: 10 });
    return events.splice(0);
  }
  function saveAtomically(text) {
    put(`${POSTS}/a.md.tmp`, text);
    fs.renameSync(at(`${POSTS}/a.md.tmp`), at(`${POSTS}/a.md`));
  }

  expect(await after(() => saveAtomically('two'))).toEqual([`updated ${POSTS}/a.md`]);
  expect(await after(() => saveAtomically('six'))).toEqual([`updated ${POSTS}/a.md`]);
  expect(await after(() => put('public/images/2026/a.png'))).toEqual(['created public/images/2026/a.png']);
  expect(await after(() => put('public/images/2026/a.png', 'more'))).toEqual([
    'updated public/images/2026/a.png',
  ]);
  expect(await after(() => fs.renameSync(at('public/images/2026'), at('public/images/old')))).toEqual([
    'moved public/images/2026/a.png public/images/old/a.png',
  ]);
  expect(await after(() => fs.renameSync(at('public/images/old'), at('away')))).toEqual([
    'deleted public/images/old/a.png',
  ]);
  await adapter.write(`${POSTS}/new/b.md`, toBytes('ours'));
  expect(await after(() => put(`${POSTS}/new/c.md`))).toEqual([`created ${POSTS}/new/c.md`]);
  expect(await after(() => fs.rmSync(at('src'), { recursive: true }))).toHaveLength(3);
  expect(await after(() => put(`${POSTS}/a.md`))).toEqual([`created ${POSTS}/a.md`]);
});

test.skipIf(process.platform === 'win32')(
  'a file or folder that cannot be opened hides no other',
  async () => {
    put(`${POSTS}/locked.md`);
    put(`${POSTS}/closed/b.md`);
    fs.chmodSync(base, 0o755);
    for (const name of ['locked.md', 'closed']) fs.chmodSync(at(`${POSTS}/${name}`), 0);
    // Root may open anything.
    const user = process.geteuid();
    process.seteuid(user || 65_534);
    const [files, inside] = await Promise.all([
      adapter.list('**'),
      adapter.list(`${POSTS}/closed/*.md`).catch((error) => error),
    ]).finally(() => process.seteuid(user));
    fs.chmodSync(at(`${POSTS}/closed`), 0o755);
    expect(inside.kind).toBe('access');
    expect(files.map(({ path, sha }) => [path, sha.length])).toEqual([
      [`${POSTS}/a.md`, 40],
      [`${POSTS}/closed`, 0],
      [`${POSTS}/locked.md`, 0],
    ]);
  },
);
