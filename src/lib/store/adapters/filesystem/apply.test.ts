import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { toBytes } from '../../../../../tests/support/bytes.ts';
import { createFilesystemAdapter } from '../filesystem.ts';
import { recoverSite } from './recover.ts';

const POSTS = 'src/content/posts';
let base, root, adapter, warnings;

const at = (path) => join(root, path);
const write = (path, text) => ({ type: 'write', path, data: toBytes(text) });

function put(path, text = 'text') {
  fs.mkdirSync(dirname(at(path)), { recursive: true });
  fs.writeFileSync(at(path), text);
}

/** Every file below the posts' folder, temporary ones too, with its text. */
function onDisk() {
  const names = fs
    .readdirSync(at(POSTS), { recursive: true })
    .filter((name) => fs.statSync(at(`${POSTS}/${name}`)).isFile());
  return Object.fromEntries(
    names.map((name) => [
      name.replace(/[\da-f]{7}\.kept$/, 'kept'),
      fs.readFileSync(at(`${POSTS}/${name}`), 'utf8'),
    ]),
  );
}

beforeEach(() => {
  base = fs.mkdtempSync(join(tmpdir(), 'orrery-files-'));
  root = join(base, 'site');
  put(`${POSTS}/a.md`, 'one');
  warnings = [];
  adapter = createFilesystemAdapter({ root, warn: (message) => warnings.push(message) });
});

afterEach(async () => {
  vi.restoreAllMocks();
  await adapter.dispose();
  fs.rmSync(base, { recursive: true });
});

const A = `${POSTS}/a.md`;
const CHANGES = {
  write: write(A, 'saved'),
  move: { type: 'move', from: A, path: `${POSTS}/b.md`, data: toBytes('saved') },
  delete: { type: 'delete', path: A },
};

describe.each(['with', 'without'])('an edit by hand, %s hard links', (links) => {
  beforeEach(() => {
    if (links === 'with') return;
    vi.spyOn(fs, 'linkSync').mockImplementation(() => {
      throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
    });
  });

  function whileStaging(edit) {
    const real = fs.writeFileSync;
    vi.spyOn(fs, 'writeFileSync').mockImplementationOnce((...args) => {
      real(...args);
      edit();
    });
  }

  test.each(Object.keys(CHANGES))(
    'that comes while a %s is staged makes it a conflict, which changes nothing',
    async (type) => {
      const replace = () => {
        put(`${POSTS}/copy`, 'new');
        fs.renameSync(at(`${POSTS}/copy`), at(A));
      };
      for (const [edit, left] of [
        [() => fs.appendFileSync(at(A), ' more'), { 'a.md': 'one more' }],
        [replace, { 'a.md': 'new' }],
        [() => fs.rmSync(at(A)), {}],
      ]) {
        put(`${POSTS}/other.md`, 'other');
        whileStaging(edit);
        await expect(adapter.commit([write(`${POSTS}/other.md`, 'x'), CHANGES[type]])).rejects.toMatchObject({
          kind: 'conflict',
        });
        expect(onDisk()).toEqual({ ...left, 'other.md': 'other' });
      }
    },
  );

  test('that takes the name of a new file is not overwritten', async () => {
    whileStaging(() => put(`${POSTS}/b.md`, 'by hand'));
    await expect(adapter.commit([CHANGES.move])).rejects.toMatchObject({ kind: 'conflict' });
    expect(onDisk()).toEqual({ 'a.md': 'one', 'b.md': 'by hand' });
  });

  test.each([
    ['write', { 'a.md': 'saved more' }],
    ['move', { 'b.md': 'saved more' }],
    ['delete', { 'a.md.kept': 'one more' }],
  ])('through a file that was open before a %s is not lost', async (type, expected) => {
    const open = fs.openSync(at(A), 'a');
    await adapter.commit([CHANGES[type]]);
    fs.writeSync(open, ' more');
    fs.closeSync(open);
    await vi.waitFor(() => expect(onDisk()).toEqual(expected), { timeout: 20_000 });
  });
});

test('a late append follows its entry through saves and a rename, and never reaches the next to take its name', async () => {
  const open = fs.openSync(at(A), 'a');
  await adapter.write(A, toBytes('two'));
  await adapter.commit([CHANGES.move]);
  await adapter.write(A, toBytes('another'));
  fs.writeSync(open, ' more');
  fs.closeSync(open);
  await adapter.dispose();
  expect(onDisk()).toEqual({ 'a.md': 'another', 'b.md': 'saved more' });
});

test('a late rewrite is kept beside the save, and reported', async () => {
  const open = fs.openSync(at(A), 'r+');
  await adapter.commit([CHANGES.write]);
  fs.writeSync(open, 'six');
  fs.closeSync(open);
  await adapter.dispose();
  expect(onDisk()).toEqual({ 'a.md': 'saved', 'a.md.kept': 'six' });
  expect(warnings).toEqual([expect.stringMatching(/a\.md was changed by hand.*a\.md\.\w+\.kept/)]);
});

describe.skipIf(process.platform === 'win32')('after a kill in the middle of a commit', () => {
  const BEFORE = { 'a.md': 'one', 'c.md': 'text', 'old/index.md': 'text' };
  const AFTER = { 'a.md': 'saved', 'new/index.md': 'moved' };

  /** Commits in a process of its own, which dies before this change to the disk. False if it got to the end. */
  function commitUntil(call) {
    const script = `
      import fs from 'node:fs';
      import { createFilesystemAdapter } from ${JSON.stringify(new URL('../filesystem.ts', import.meta.url))};
      let calls = 0;
      for (const name of ['writeFileSync', 'linkSync', 'renameSync', 'unlinkSync']) {
        const real = fs[name];
        fs[name] = (...args) => (++calls === ${call} ? process.kill(process.pid, 'SIGKILL') : real(...args));
      }
      await createFilesystemAdapter({ root: process.argv[1] }).commit([
        { type: 'write', path: '${A}', data: Buffer.from('saved') },
        { type: 'move', from: '${POSTS}/old/index.md', path: '${POSTS}/new/index.md', data: Buffer.from('moved') },
        { type: 'delete', path: '${POSTS}/c.md' },
      ]);`;
    fs.rmSync(at(POSTS), { recursive: true });
    for (const [name, text] of Object.entries(BEFORE)) put(`${POSTS}/${name}`, text);
    const { signal, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script, root]);
    expect(String(stderr)).toBe('');
    return signal === 'SIGKILL';
  }
  const recover = () => recoverSite(root, (message) => warnings.push(message));

  test('the next start leaves all of it or none, and no temporary file, wherever it fell', () => {
    const outcomes = new Set();
    for (let call = 1; commitUntil(call); call++) {
      recover();
      expect([BEFORE, AFTER]).toContainEqual(onDisk());
      outcomes.add(onDisk()['a.md']);
    }
    expect([...outcomes]).toEqual(['one', 'saved']);
  });

  test('what has been edited by hand since stays', () => {
    commitUntil(10);
    put(A, 'saved, then edited');
    put(`${POSTS}/c.md`, 'made anew');
    recover();
    expect(onDisk()).toEqual({
      ...BEFORE,
      'a.md': 'saved, then edited',
      'c.md': 'made anew',
      'c.md.kept': 'text',
    });
    expect(warnings).toContain(`${A} stays as it is, because of a change by hand since.`);
  });

  test('a moved file is not taken back once its original has been deleted by hand', () => {
    commitUntil(8);
    fs.rmSync(at(`${POSTS}/old`), { recursive: true });
    recover();
    expect(onDisk()).toEqual({ 'a.md': 'one', 'c.md': 'text', 'new/index.md': 'moved' });
  });

  test("an earlier release's temporary files go, and those of a living process stay", () => {
    const living = `.orrery-tmp-${process.ppid}-0123abcd-0.new`;
    for (const name of [`.orrery-tmp-${crypto.randomUUID()}`, living]) put(`${POSTS}/${name}`);
    recover();
    expect(onDisk()).toEqual({ 'a.md': 'one', [living]: 'text' });
  });
});
