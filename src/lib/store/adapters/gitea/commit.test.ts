import { setImmediate } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { POST, useGitea } from '../../../../../tests/support/gitea/use-gitea.ts';
import { toBytes } from '../../../../../tests/support/bytes.ts';
import { createGiteaClient } from './client.ts';

const OTHER = 'src/content/posts/b.md';
const TWO = toBytes('two');
const writesTo = (gitea) => gitea.requests.filter(({ method }) => method === 'POST').length;

describe.each(['1.25', '1.22'])('on %s', (version) => {
  test.each(['branch-moved', 'ref-lock', 'lost-reply'])(
    'a write that meets %s lands exactly once',
    async (fault) => {
      const { gitea, adapter } = await useGitea({ version });
      gitea.failWrites(fault);
      const { commit } = await adapter.write(POST, TWO, { expectedSha: gitea.tree()[POST] });
      expect([commit, gitea.read(POST), gitea.log().length]).toEqual([gitea.head(), 'two', 2]);
      expect(writesTo(gitea)).toBe(fault === 'lost-reply' ? 1 : 2);
    },
  );

  test('a push during a write is kept: to another file the write follows it, to the same it conflicts', async () => {
    const { gitea, adapter } = await useGitea({ version });
    gitea.failWrites(() => gitea.push({ [OTHER]: 'theirs' }));
    await adapter.write(POST, TWO);
    gitea.failWrites(() => gitea.push({ [POST]: 'theirs too' }));
    await expect(adapter.write(POST, toBytes('three'))).rejects.toMatchObject({ kind: 'conflict' });
    expect([gitea.read(OTHER), gitea.read(POST), gitea.log().length]).toEqual(['theirs', 'theirs too', 4]);
  });

  test.each([['theirs'], [null]])(
    'a change to %s between the look and the write is a conflict',
    async (theirs) => {
      const { gitea, connect } = await useGitea({ version });
      const overtaken = connect({
        fetch(url, init) {
          if (init.method === 'POST') gitea.push({ [POST]: theirs });
          return fetch(url, init);
        },
      });
      const write = overtaken.write(POST, TWO, { expectedSha: gitea.tree()[POST] });
      await expect(write).rejects.toMatchObject({ kind: 'conflict' });
      expect(gitea.read(POST) ?? null).toBe(theirs);
    },
  );

  test('a file in the way of a folder is a conflict without the tree too', async () => {
    const { adapter } = await useGitea({ version });
    await expect(adapter.write(`${POST}/b.md`, TWO)).rejects.toMatchObject({ code: 'path_taken' });
  });
});

test('a move and a delete whose replies are lost are recognised', async () => {
  const { gitea, adapter } = await useGitea();
  gitea.failWrites('lost-reply', 'lost-reply');
  await adapter.commit([{ type: 'move', from: POST, path: OTHER, data: TWO }]);
  expect((await adapter.delete(OTHER)).commit).toBe(gitea.head());
  expect([gitea.tree(), gitea.log().length]).toEqual([{}, 3]);
});

test('a write that landed but timed out is reported as saved', async () => {
  const { gitea, connect } = await useGitea();
  const controller = new AbortController();
  const adapter = connect({
    async fetch(url, init) {
      const response = await fetch(url, init);
      if (init.method === 'POST') controller.abort(new DOMException('late', 'TimeoutError'));
      init.signal.throwIfAborted();
      return response;
    },
  });
  expect((await adapter.write(POST, TWO, controller)).commit).toBe(gitea.head());
  expect(writesTo(gitea)).toBe(1);
});

test('when Gitea goes down before it answers, the save is called unconfirmed, and repeating it is harmless', async () => {
  const { gitea, connect } = await useGitea();
  gitea.failWrites('lost-reply');
  const adapter = connect({
    fetch: (url, init) =>
      fetch(url, init).finally(() => init.method === 'POST' && gitea.set({ outage: 'bad-gateway' })),
  });
  await expect(adapter.write(POST, TWO)).rejects.toMatchObject({ code: 'write_unconfirmed' });
  gitea.heal();
  expect([(await adapter.write(POST, TWO)).commit, gitea.log().length]).toEqual([null, 2]);
});

test('retries are bounded, and a failed write does not block the next', async () => {
  const { gitea, adapter } = await useGitea();
  gitea.failWrites(...Array(4).fill('branch-moved'));
  await expect(adapter.write(POST, TWO)).rejects.toMatchObject({ code: 'gitea_error' });
  expect([writesTo(gitea), gitea.read(POST)]).toEqual([4, 'one']);
  expect((await adapter.write(POST, TWO)).commit).toBe(gitea.head());
});

test('of ten overlapping writes Gitea takes one, and through the adapter all', async () => {
  const { gitea, adapter } = await useGitea();
  const names = [...'0123456789'];
  const { promise: allArrived, resolve } = Promise.withResolvers();
  gitea.failWrites(...names.map((name) => () => (name === '9' ? resolve() : allArrived)));
  const client = createGiteaClient(gitea.connection);
  const post = (name) => client.json(`contents/data/raw-${name}`, { method: 'POST', json: { content: '' } });
  const failures = (await Promise.allSettled(names.map(post))).flatMap(({ reason }) => reason?.details ?? []);
  expect(failures).toEqual(Array(9).fill({ status: 500, said: '' }));
  gitea.requests.length = 0;
  await Promise.all(names.map((name) => adapter.write(`data/${name}`, TWO)));
  expect([writesTo(gitea), gitea.log().length]).toEqual([10, 12]);
});

test("waiting for its turn does not count against a write's timeout", async () => {
  const { gitea, adapter } = await useGitea();
  gitea.failWrites('no-reply');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const writes = [POST, OTHER].map((path) => adapter.write(path, TWO, { timeout: 1000 }));
  while (gitea.read(POST) !== 'two') await setImmediate();
  vi.advanceTimersByTime(1000);
  vi.useRealTimers();
  expect((await Promise.all(writes)).map(({ commit }) => commit)).toEqual(
    gitea
      .log()
      .slice(0, 2)
      .map(({ sha }) => sha)
      .reverse(),
  );
});

test.each([
  [{ name: 'Test <Editor>\n', email: 'editor@example.com' }, 'Test  Editor', 'editor@example.com'],
  [{ name: '...', email: 'editor@example.com' }, 'editor@example.com', 'editor@example.com'],
  [{ name: 'Test Editor', email: '' }, 'Test Editor', 'orrery@noreply.invalid'],
])('the commit names its author, given %j', async (author, name, email) => {
  const { gitea, adapter } = await useGitea();
  await adapter.write(POST, TWO, { author });
  expect(gitea.log()[0]).toMatchObject({ author: { name, email }, message: `Update ${POST}\n` });
});

test('a write outlasts a run of pushes', async () => {
  const { gitea, adapter } = await useGitea();
  // The shortest waits that the jitter allows.
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  onTestFinished(() => random.mockRestore());
  gitea.failWrites(...[...'12345'].map((text) => () => gitea.push({ [OTHER]: text })));
  expect((await adapter.write(POST, TWO)).commit).toBe(gitea.head());
  expect([gitea.read(POST), gitea.read(OTHER), writesTo(gitea)]).toEqual(['two', '5', 6]);
});

test('a write that loses every race until its time is up blames the pushes', async () => {
  const { gitea, adapter } = await useGitea();
  gitea.failWrites(...Array.from({ length: 50 }, (_, n) => () => gitea.push({ [OTHER]: `${n}` })));
  await expect(adapter.write(POST, TWO, { timeout: 1500 })).rejects.toMatchObject({
    recoverable: true,
    message: expect.stringMatching(/other pushes to main/i),
  });
  expect(gitea.read(POST)).toBe('one');
});

test('a branch that requires signed commits is told from one that the user may not push to', async () => {
  const { gitea, adapter } = await useGitea();
  gitea.set({ signedCommits: true });
  await expect(adapter.write(POST, TWO)).rejects.toMatchObject({
    code: 'signing_required',
    message: expect.stringContaining('[repository.signing]'),
  });
  gitea.set({ protectedBranch: true });
  await expect(adapter.write(POST, TWO)).rejects.toMatchObject({ code: 'branch_protected' });
});
