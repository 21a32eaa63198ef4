import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { addressOf } from '../../src/lib/document/address.ts';
import type { WorkerModule } from '../local/worker-modules.ts';
import { workerdClock } from './cpu-time.ts';
import { rateAgainstFloor } from './rate.ts';
import { firstRelease, thisRelease, type Release } from './releases.ts';
import { median, percentile, report, show, type Target } from './report.ts';
import { ask, copyBodies, withRig, type Rig, type Run } from './rig.ts';
import type { Sample } from './sample.ts';
import { benchEntry, post, syncFully, urlOf } from './served.ts';
import { medianPost, timeSaves } from './serving.ts';
import { uploadBytes } from './upload-size.ts';

const ISOLATES_FOR_EACH_PAGE = 5;
const FIRST_VIEWS = { warmUp: 48, timed: 400 };
const RATE = { rounds: 31, warmUp: 5, ms: 60 };

const EMPTY_WORKERS = 20;
const emptied = ([entry]: WorkerModule[]) => [{ ...entry!, contents: 'export default { fetch() {} }' }];

type Figures = Map<string, number>;
type Pages = [name: string, path: string][];

/** The start-up is what each further isolate adds to workerd's own. */
async function measureNewIsolates(rig: Rig, pages: Pages, figures: Figures): Promise<void> {
  const idle = () => workerdClock().whenIdle();
  const alone = median([await rig.run(0, idle), await rig.run(0, idle), await rig.run(0, idle)]);
  const withEmpty = await rig.run(EMPTY_WORKERS, idle, emptied);
  figures.set('empty', (withEmpty - alone) / EMPTY_WORKERS);
  await rig.run(pages.length * ISOLATES_FOR_EACH_PAGE + 1, async (run) => {
    const clock = workerdClock();
    const startUp = ((await clock.whenIdle()) - alone) / run.isolates.length;
    figures.set('start', startUp);
    await syncFully(run);
    const other = run.isolates.pop()!;
    for (const [, path] of pages) for (const url of [run.url, other]) await ask(url, path);
    // Cloudflare's D1 does not start cold with each isolate, so nor should its simulator.
    for (let at = 0; at < 200; at++) await ask(run.url, '/?query');
    for (const [name, path] of pages) {
      const costs: number[] = [];
      for (const url of run.isolates.splice(0, ISOLATES_FOR_EACH_PAGE))
        costs.push(await clock.costOf(() => ask(url, path)));
      figures.set(`first ${name}`, median(costs)).set(`whole ${name}`, startUp + median(costs));
    }
  });
}

async function measureFirstViews({ url }: Run, paths: string[], figures: Figures): Promise<void> {
  const clock = workerdClock();
  const costs: number[] = [];
  for (const path of paths) costs.push(await clock.costOf(() => ask(url, urlOf(path))));
  const timed = costs.slice(FIRST_VIEWS.warmUp);
  figures.set('p50', median(timed)).set('p99', percentile(timed, 0.99));
}

/** The edit changes the opening, which cards show, and adds a link. A post was cached if its body is not read. */
async function measureEdit(run: Run, root: string, [edited, ...others]: string[], figures: Figures) {
  const bodiesRead = async () => Number(await ask(run.url, '/?bodies'));
  async function shareKept(): Promise<number> {
    const before = await bodiesRead();
    for (const path of others) await ask(run.url, urlOf(path));
    return 100 * (1 - ((await bodiesRead()) - before) / others.length);
  }
  const original = readFileSync(join(root, edited!), 'utf8');
  const content = original.replace('\n---\n', '\n---\n\nAn edit, with [a link](/blog/).\n');
  await post(run, 'update-content', { ...addressOf(edited!), content });
  figures.set('kept', await shareKept());
  if (!(await ask(run.url, urlOf(edited!))).includes('An edit')) throw new Error('The edit is not shown.');
  await post(run, 'update-frontmatter', { ...addressOf(edited!), frontmatter: { draft: true } });
  figures.set('kept after withdrawing', await shareKept());
  writeFileSync(join(root, edited!), original);
}

async function measure(release: Release, sample: Sample, pages: Pages): Promise<Figures> {
  const { root, paths } = sample;
  const figures: Figures = new Map([['code', uploadBytes(release.builtModules()) / 1e6]]);
  // A prime stride visits the posts in an order that has nothing to do with their size or folder.
  const visited = Array.from(
    { length: FIRST_VIEWS.warmUp + FIRST_VIEWS.timed },
    (_, at) => paths[((at + 1) * 7919) % paths.length]!,
  );
  await withRig(release, root, { wrap: benchEntry }, async (rig) => {
    await copyBodies(rig, root);
    await rig.run(0, syncFully);
    await measureNewIsolates(rig, pages, figures);
    await rig.run(0, async (run) => {
      await measureFirstViews(run, visited, figures);
      for (const [name, path] of pages)
        figures.set(
          `rate ${name}`,
          (await rateAgainstFloor(run.url + path, RATE, workerdClock().read)).share,
        );
      await measureEdit(run, root, visited, figures);
      figures.set('save', median(await timeSaves(run)));
    });
  });
  return figures;
}

export async function benchCold(sample: Sample): Promise<void> {
  const pages: Pages = [
    ['post', urlOf(medianPost(sample))],
    ['home page', '/'],
    ['listing', '/blog/'],
    ['feed', '/rss.xml'],
  ];
  // With its address set, a site's pages carry the edge's tags.
  mkdirSync(join(sample.root, 'data'));
  writeFileSync(join(sample.root, 'data/site.json'), '{ "url": "https://blog.example" }');
  const first = await firstRelease();
  const old = first && (await measure(first, sample, pages));
  const now = await measure(await thisRelease(), sample, pages);
  const row = (label: string, key: string, unit: string, target?: Target) =>
    report(label, now.get(key)!, unit, target, old ? `0.1.0: ${show(old.get(key)!)}` : '');

  for (const [name] of pages)
    row(`CPU of a new isolate's first ${name}`, `first ${name}`, 'ms', { atMost: 8 });
  row("CPU of the Worker's start-up", 'start', 'ms');
  row('The same for an empty Worker with its bindings', 'empty', 'ms');
  for (const [name] of pages) {
    const key = `whole ${name}`;
    row(`Start-up and the first ${name}`, key, 'ms', old && { atMost: Math.floor(old.get(key)! / 3) });
  }
  row("CPU of a post's first view in a warm isolate, p50", 'p50', 'ms');
  row('The same, p99', 'p99', 'ms', { atMost: 10 });
  row('Other posts still cached after one body is edited', 'kept', '%', { atLeast: 99 });
  row('The same after one post is withdrawn', 'kept after withdrawing', '%');
  for (const [name] of pages) row(`Warm ${name} against the floor`, `rate ${name}`, '', { atLeast: 0.9 });
  row('Save to visible, local files', 'save', 'ms', { atMost: 200 });
  row("The Worker's code, gzipped", 'code', 'MB', { atMost: 1.5 });
  report("The machine's load over the last five minutes", loadavg()[1]!, '');
  if (!old) console.log('  This copy has no commit of release 0.1.0 to compare with.');
}
