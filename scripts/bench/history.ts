// GITEA_URL=… GITEA_OWNER=… GITEA_TOKEN=… node scripts/bench/history.ts [COPIES:COMMITS…]
// Measures a first sync on a real Gitea. It creates private repositories for that, and deletes them again.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { createGiteaClient } from '../../src/lib/store/adapters/gitea/client.ts';
import { runCommand } from '../cli/action.ts';
import { CliError } from '../io/exit.ts';
import { ensureBuilt } from '../local/build-site.ts';
import type { LocalSite } from '../local/local-site.ts';
import { workerdClock } from './cpu-time.ts';
import { median, report } from './report.ts';
import { withSample, type Sample } from './sample.ts';
import { post, syncFully, whileServed } from './served.ts';

const { GITEA_URL: url = '', GITEA_OWNER: owner = '', GITEA_TOKEN: token = '' } = process.env;

/** A stream for `git fast-import`. With commits enough, each post is added by its own, and the rest edit a log. */
function* history({ root, paths }: Sample, commits: number) {
  const data = (bytes: Buffer) => [`data ${bytes.length}\n`, bytes, '\n'];
  const each = Math.ceil(paths.length / commits);
  for (let at = 0; at < commits; at++) {
    yield `commit refs/heads/main\ncommitter Bench <bench@example.com> ${1_400_000_000 + at * 3600} +0000\n`;
    yield* data(Buffer.from(`Commit ${at}`));
    const added = paths.slice(at * each, (at + 1) * each);
    for (const path of added) yield* [`M 100644 inline ${path}\n`, ...data(readFileSync(join(root, path)))];
    if (added.length === 0)
      yield* ['M 100644 inline src/content/posts/log.md\n', ...data(Buffer.from(`# Log\n\n${at}\n`))];
  }
}

async function withRepository(sample: Sample, commits: number, work: (repo: string) => Promise<void>) {
  const repo = `orrery-bench-${randomBytes(4).toString('hex')}`;
  const gitea = createGiteaClient({ url, owner, repo, token });
  const cwd = mkdtempSync(join(tmpdir(), 'orrery-bench-git-'));
  await gitea.json('/user/repos', {
    method: 'POST',
    json: { name: repo, private: true, default_branch: 'main' },
  });
  try {
    execFileSync('git', ['init', '--quiet', '--bare'], { cwd });
    const importer = spawn('git', ['fast-import', '--quiet'], { cwd, stdio: ['pipe', 'inherit', 'inherit'] });
    await Promise.all([pipeline(history(sample, commits), importer.stdin), once(importer, 'exit')]);
    const header = {
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: 'http.extraHeader',
      GIT_CONFIG_VALUE_0: `Authorization: token ${token}`,
    };
    execFileSync('git', ['push', '--quiet', `${url}/${owner}/${repo}.git`, 'main'], {
      cwd,
      env: { ...process.env, ...header },
      stdio: 'pipe',
    });
    // Gitea takes a first push in after it has answered, and until then fails to name the branch.
    while ((await gitea.json<{ empty: boolean }>('')).empty) await setTimeout(200);
    await work(repo);
  } finally {
    rmSync(cwd, { recursive: true });
    await gitea.json('', { method: 'DELETE' });
  }
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

const save = (site: LocalSite) =>
  seconds(() =>
    post(site, 'create-content', {
      collection: 'posts',
      slug: `note-${randomBytes(4).toString('hex')}`,
      frontmatter: { title: 'Note' },
      content: 'Text.',
    }),
  );

/** A site whose build holds no content, so that sync has every file to read. */
async function onNewSite(repo: string, work: (site: LocalSite) => Promise<void>): Promise<void> {
  const root = mkdtempSync(join(tmpdir(), 'orrery-bench-empty-'));
  const vars = {
    CONTENT_BACKEND: 'gitea',
    GITEA_URL: url,
    GITEA_OWNER: owner,
    GITEA_REPO: repo,
    GITEA_TOKEN: token,
  };
  await whileServed(root, work, { vars, synced: false }).finally(() => rmSync(root, { recursive: true }));
}

/** Saves follow each other for as long as the sync lasts, or until there have been 15. */
async function savesDuringSync(site: LocalSite): Promise<number[]> {
  const times: number[] = [];
  await post(site, 'sync');
  const sync = { isOver: false };
  const goesOn = () => !sync.isOver && times.length < 15;
  async function keepSyncing(): Promise<void> {
    while (goesOn()) sync.isOver = (await post(site, 'sync')).done === true;
  }
  async function keepSaving(): Promise<void> {
    while (goesOn()) times.push(await save(site));
  }
  await Promise.all([keepSyncing(), keepSaving()]);
  return times;
}

/** Returns the median time of the first sync. Five ordinary saves follow the last round. */
async function measure(repo: string, count: number): Promise<number> {
  const [rounds, cpu, ordinary]: [number[], number[], number[]] = [[], [], []];
  while (rounds.length < count) {
    await onNewSite(repo, async (site) => {
      const clock = process.platform === 'linux' ? workerdClock() : undefined;
      const before = clock?.read() ?? 0;
      rounds.push(await seconds(() => syncFully(site)));
      if (clock) cpu.push((clock.read() - before) / 1000);
      while (rounds.length === count && ordinary.length < 5) ordinary.push(await save(site));
    });
  }
  const listed = (times: number[]) => times.map((time) => time.toFixed(1)).join(' ');
  report('The first sync, median', median(rounds), 's', undefined, listed(rounds));
  if (cpu.length > 0) report("workerd's CPU time in it", median(cpu), 's');
  report('An ordinary save, median', median(ordinary), 's', undefined, listed(ordinary));
  await onNewSite(repo, async (site) => {
    const during = await savesDuringSync(site);
    const label = `The slowest of ${during.length} saves during a sync, against that`;
    report(label, Math.max(...during) / median(ordinary), '×', { atMost: 3 }, `${listed(during)} s`);
  });
  return median(rounds);
}

await runCommand(async () => {
  if (!url || !owner || !token)
    throw new CliError(
      'Set GITEA_URL, GITEA_OWNER and GITEA_TOKEN, with the scopes write:repository and write:user.',
    );
  await ensureBuilt();
  const cases = process.argv.length > 2 ? process.argv.slice(2) : ['1:2', '1:5240', '10:20960'];
  const times = new Map<string, number>();
  for (const name of cases) {
    const [copies = 1, commits = 2] = name.split(':').map(Number);
    process.stdout.write(`\n${commits.toLocaleString('en')} commits, `);
    await withSample(copies, (sample) =>
      withRepository(sample, commits, async (repo) => {
        times.set(name, await measure(repo, copies > 1 ? 1 : 3));
      }),
    );
  }
  const compare = (measure: string, a: string, b: string, atMost: number) =>
    times.has(a) && times.has(b) && report(measure, times.get(a)! / times.get(b)!, '×', { atMost });
  console.log();
  compare('A long history against a short one', '1:5240', '1:2', 1.33);
  compare('Ten times the posts', '10:20960', '1:5240', 12);
});
