import { describe, expect, test } from 'vitest';
import { useGitea } from '../../../../../tests/support/gitea/use-gitea.ts';
import { toBytes } from '../../../../../tests/support/bytes.ts';

const [PHOTO, MOVED] = ['src/content/posts/trip/a.png', 'src/content/posts/tour/a.png'];
const BYTES = Uint8Array.from({ length: 3000 }, (_, at) => at % 251);
const text = (content) => new TextDecoder().decode(content.data);

async function useLfs(options = {}) {
  const used = await useGitea({ files: { '.gitattributes': '*.png filter=lfs -text\n' }, ...options });
  used.gitea.push({ [PHOTO]: used.gitea.putLfs(BYTES) });
  return { ...used, file: { path: PHOTO, sha: used.gitea.tree()[PHOTO] } };
}

describe.each(['1.25', '1.22'])('on %s', (version) => {
  test("every way of reading gives the object's bytes, under the pointer's id", async () => {
    const { gitea, adapter, file } = await useLfs({ version });
    const commit = gitea.head();
    const read = [
      await adapter.read(PHOTO),
      await adapter.read(PHOTO, file),
      ...(await adapter.readMany([file])),
    ];
    gitea.push({ [PHOTO]: gitea.putLfs('newer') });
    read.push(await adapter.read(PHOTO, { commit }));
    for (const content of read) expect(content).toMatchObject({ data: BYTES, metadata: file });
  });

  test('a moved file keeps its pointer', async () => {
    const { gitea, adapter, file } = await useLfs({ version });
    const { data } = await adapter.read(PHOTO, file);
    const { files } = await adapter.commit([
      { type: 'move', from: PHOTO, path: MOVED, data, expectedSha: file.sha },
    ]);
    expect([gitea.tree()[MOVED], files[0].sha]).toEqual([file.sha, file.sha]);
  });

  test('a move that loses its race leaves the object in place', async () => {
    const { gitea, adapter } = await useLfs({ version });
    gitea.failWrites(() => gitea.push({ [MOVED]: 'taken' }));
    const move = adapter.commit([{ type: 'move', from: PHOTO, path: MOVED, data: BYTES }]);
    await expect(move).rejects.toMatchObject({ kind: 'conflict' });
    expect((await adapter.read(PHOTO)).data).toEqual(BYTES);
  });

  test.each([[[]], [['lost-reply']]])(
    'an upload has the id that the repository holds, given %j',
    async (faults) => {
      const { gitea, adapter } = await useLfs({ version });
      await adapter.list('**');
      gitea.failWrites(...faults);
      const { files } = await adapter.write(MOVED, toBytes('new'), { expectedSha: null });
      expect(gitea.readLfs(MOVED).toString()).toBe('new');
      expect([files[0].sha, (await adapter.list(MOVED))[0].sha]).toEqual(Array(2).fill(gitea.tree()[MOVED]));
      expect(await adapter.write(MOVED, toBytes('new'))).toMatchObject({ commit: null, files });
    },
  );
});

test("the ids are right beyond the 30 files that Gitea's answer lists", async () => {
  const { gitea, adapter } = await useLfs();
  const paths = Array.from({ length: 34 }, (_, n) => `public/images/${n}.${n % 2 ? 'png' : 'gif'}`);
  const { files } = await adapter.commit(paths.map((path) => ({ type: 'write', path, data: toBytes(path) })));
  expect(files.map(({ sha }) => sha)).toEqual(paths.map((path) => gitea.tree()[path]));
});

test('a file that is listed costs one request, so that a whole bundle can move on the Free plan', async () => {
  const { gitea, adapter, file } = await useLfs();
  await adapter.list('**');
  gitea.requests.length = 0;
  expect([(await adapter.read(PHOTO, file)).data, gitea.requests.length]).toEqual([BYTES, 1]);
});

test('a pointer to nothing is read as it is, and never written back', async () => {
  const { gitea, adapter, file } = await useLfs();
  gitea.lfs.clear();
  const content = await adapter.read(PHOTO, file);
  expect(text(content)).toBe(gitea.read(PHOTO));
  const move = adapter.commit([{ type: 'move', from: PHOTO, path: MOVED, data: content.data }]);
  await expect(move).rejects.toMatchObject({
    code: 'lfs_unresolved',
    message: expect.stringContaining(PHOTO),
  });
  expect(gitea.tree()[PHOTO]).toBe(file.sha);
});

test("an older pointer is never answered with a newer one's object", async () => {
  const { gitea, adapter, file } = await useLfs();
  const pointer = gitea.read(PHOTO);
  gitea.push({ [PHOTO]: gitea.putLfs('newer') });
  expect(text(await adapter.read(PHOTO, file))).toBe(pointer);
});

test('object storage is read without credentials', async () => {
  const { gitea, adapter } = await useLfs({ access: 'redirect' });
  gitea.set({ lfsRedirect: true });
  expect((await adapter.read(PHOTO)).data).toEqual(BYTES);
});

test('reading many stays within its requests, and a peek downloads only the start of each', async () => {
  const { gitea, adapter } = await useLfs();
  const paths = [...'0123456789'].map((n) => `public/images/${n}.png`);
  gitea.push(Object.fromEntries(paths.map((path) => [path, gitea.putLfs(path.repeat(8000))])));
  const files = await adapter.list('public/**');
  for (const peek of [false, true]) {
    gitea.requests.length = 0;
    const contents = await adapter.readMany(files, { maxRequests: 6, peek });
    expect(gitea.requests.length).toBeLessThanOrEqual(6);
    expect(contents.length).toBeGreaterThan(2);
    expect(contents.map(text)).toEqual(
      paths
        .slice(0, contents.length)
        .map((path) => path.repeat(8000).slice(0, peek ? 128 * 1024 : undefined)),
    );
  }
});

test.each([false, true])(
  'a peek asks `media`, which walks the history, only if git over HTTP is off: %s',
  async (noHttpGit) => {
    const { gitea, adapter } = await useLfs();
    gitea.set({ noHttpGit });
    const files = await adapter.list(PHOTO);
    const [content] = await adapter.readMany(files, { peek: true });
    expect(content.data).toEqual(BYTES);
    expect(gitea.requests.some(({ path }) => path.includes('/media/'))).toBe(noHttpGit);
  },
);

test('an object too large for a Worker is left as its pointer', async () => {
  const { gitea, adapter } = await useLfs();
  const pointer = gitea.putLfs(new Uint8Array(26 * 1024 * 1024));
  gitea.push({ [PHOTO]: pointer });
  const files = await adapter.list(PHOTO);
  const read = [await adapter.read(PHOTO, files[0]), ...(await adapter.readMany(files, { peek: true }))];
  expect(read.map(text)).toEqual([pointer, pointer]);
});
