import { execFile } from 'node:child_process';
import { hash } from 'node:crypto';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { GIT_ENV } from '../../../../../tests/support/gitea/git-repository.ts';
import { POST, useGitea } from '../../../../../tests/support/gitea/use-gitea.ts';
import { toBytes } from '../../../../../tests/support/bytes.ts';
import { toText } from '../../transforms.ts';

const posts = (count, name = 'post') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`src/content/posts/${name}-${n}.md`, `Post ${n}\n`]),
  );

/** The texts by path, and the requests that each call took. */
async function readAll({ gitea, adapter }, files, maxRequests) {
  const [texts, costs] = [[], []];
  while (texts.length < files.length) {
    gitea.requests.length = 0;
    const batch = await adapter.readMany(files.slice(texts.length), { maxRequests });
    expect(batch).not.toHaveLength(0);
    texts.push(...batch.map((content) => [content.metadata.path, toText(content).data]));
    costs.push(gitea.requests.length);
  }
  return { texts: Object.fromEntries(texts), costs };
}

describe.each([
  ['1.25', false, [1, 1]],
  ['1.22', true, [2, 2]],
])('on %s, with git over HTTP switched off: %s', (version, noHttpGit, costs) => {
  test('1,500 files are listed in pages and read within the budget', async () => {
    const files = posts(1500);
    const site = await useGitea({ version, files });
    site.gitea.set({ noHttpGit });
    const listed = await site.adapter.list('**');
    expect(site.gitea.requests).toHaveLength(3);
    expect(await readAll(site, listed, 40)).toEqual({ texts: files, costs });
  });

  test.each([1, 4, 10])('a budget of %i holds, whatever has changed since the listing', async (budget) => {
    const files = {
      ...posts(35, '長い名前'.repeat(8)),
      '.gitattributes': '*-1.md export-ignore\n*-2.md eol=crlf\n',
    };
    const site = await useGitea({ version, files });
    site.gitea.set({ noHttpGit });
    const listed = await site.adapter.list('**');
    site.gitea.push({ [listed[1].path]: 'changed', [listed[5].path]: null });
    const read = await readAll(site, listed, budget);
    expect(read.texts).toEqual(files);
    expect(Math.max(...read.costs)).toBeLessThanOrEqual(budget);
  });

  test('a file too large for the JSON routes is read raw', async () => {
    const path = 'public/images/large.png';
    const { gitea, adapter } = await useGitea({
      version,
      files: { [path]: Buffer.alloc(10 * 2 ** 20 + 1, 7) },
    });
    for (const options of [{}, { sha: gitea.tree()[path] }]) {
      expect(gitea.readBytes(path).equals((await adapter.read(path, options)).data)).toBe(true);
    }
  });

  test('an empty repository has no files and no history', async () => {
    const { adapter } = await useGitea({ version, files: {} });
    expect([await adapter.list('**'), await adapter.history(POST), await adapter.exists(POST)]).toEqual([
      [],
      [],
      false,
    ]);
  });
});

test('one pack brings files that git stores as deltas, and empty, equal and incompressible ones', async () => {
  const noise = (seed, blocks) =>
    Buffer.concat(Array.from({ length: blocks }, (_, n) => hash('sha512', `${seed} ${n}`, 'buffer')));
  const long = noise('long', 2500).toString('base64');
  const files = {
    ...Object.fromEntries(
      [0, 1, 70_000, 150_001].map((at) => [
        `data/${at}.txt`,
        `${long.slice(0, at)}é ${at}${long.slice(at + 9)}`,
      ]),
    ),
    'data/empty.txt': '',
    'data/same.txt': 'same',
    'data/same-again.txt': 'same',
    'public/images/noise.png': noise('image', 5000),
  };
  const { gitea, adapter } = await useGitea({ files });
  const listed = await adapter.list('**');
  gitea.requests.length = 0;
  const read = await adapter.readMany(listed);
  expect(gitea.requests).toEqual([{ method: 'POST', path: '/acme/site.git/git-upload-pack' }]);
  expect(read.map(({ data, metadata }) => gitea.readBytes(metadata.path).equals(data))).toEqual(
    listed.map(() => true),
  );
});

test.each([
  ['1.25', ['contents-ext', 'contents-ext']],
  ['1.22', ['contents-ext', 'contents', 'contents']],
])('on %s, files are read by %j: only `contents` walks the history', async (version, routes) => {
  const { gitea, adapter } = await useGitea({ version });
  await adapter.read(POST);
  await adapter.read(POST);
  expect(gitea.requests.map(({ path }) => /\/(contents[\w-]*)\//.exec(path)[1])).toEqual(routes);
});

test('a version that the server lacks is null, and keeps no other file from being read', async () => {
  const { adapter } = await useGitea({ files: posts(3) });
  const listed = await adapter.list('**');
  const read = await adapter.readMany([{ path: POST, sha: '1'.repeat(40) }, ...listed]);
  expect(read.map((content) => content && toText(content).data)).toEqual([null, ...Object.values(posts(3))]);
});

test("a listing costs one request after the adapter's own commit, and sees pushes and rewinds", async () => {
  const { gitea, adapter } = await useGitea();
  const listing = async () =>
    Object.fromEntries((await adapter.list('**')).map(({ path, sha }) => [path, sha]));
  const start = gitea.head();
  await listing();
  gitea.requests.length = 0;
  await adapter.commit([{ type: 'move', from: POST, path: 'data/moved.md', data: toBytes('two') }]);
  expect(gitea.requests.splice(0)).toHaveLength(2);
  expect([await listing(), gitea.requests.length]).toEqual([gitea.tree(), 1]);
  gitea.push(posts(2));
  await adapter.write(POST, toBytes('three'));
  expect(await listing()).toEqual(gitea.tree());
  gitea.forcePush(start);
  expect(Object.keys(await listing())).toEqual([POST]);
});

test('a real git push is seen, and its symbolic links are not files', async () => {
  const { gitea, adapter } = await useGitea();
  const cwd = mkdtempSync(join(tmpdir(), 'orrery-clone-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const settings = [
    'user.name=Test Editor',
    'user.email=editor@example.com',
    `http.extraHeader=Authorization: token ${gitea.token('writer')}`,
  ];
  const git = (...args) =>
    promisify(execFile)('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd,
      env: GIT_ENV,
    });
  await git('clone', `${gitea.url}/acme/site.git`, '.');
  writeFileSync(join(cwd, POST), 'pushed');
  symlinkSync('a.md', join(cwd, 'src/content/posts/link.md'));
  await git('add', '-A');
  await git('commit', '-m', 'Edit');
  await git('push');
  expect((await adapter.list('**')).map(({ path }) => path)).toEqual([POST]);
  expect(toText(await adapter.read(POST)).data).toBe('pushed');
  await expect(adapter.read('src/content/posts/link.md')).rejects.toMatchObject({ kind: 'not_found' });
});

test('history pages run on across a rename, but not into an unrelated file', async () => {
  const [first, second] = ['src/content/posts/first.md', 'src/content/posts/second.md'];
  const { gitea, adapter } = await useGitea();
  const text = (n) => `A line that stays the same.\n${n}\n`;
  gitea.push({ [POST]: null, [first]: text(0) }, { message: '0' });
  for (let n = 1; n < 60; n++) {
    gitea.push(n < 30 ? { [first]: text(n) } : { [first]: null, [second]: text(n) }, { message: `${n}` });
  }
  const pages = await Promise.all([1, 2, 3].map((page) => adapter.history(second, { page })));
  expect(pages.map(({ length }) => length)).toEqual([50, 10, 0]);
  expect(
    pages
      .flat()
      .map(({ message, path }) => [Number(message), path])
      .reverse(),
  ).toEqual(Array.from({ length: 60 }, (_, n) => [n, n < 30 ? first : second]));
});
