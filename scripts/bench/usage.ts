import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addressOf } from '../../src/lib/document/address.ts';
import { withEntry } from '../local/worker-modules.ts';
import type { BenchSite } from './corpus.ts';
import { thisRelease } from './releases.ts';
import { ask, withRig, type Rig, type Run } from './rig.ts';
import { post, syncFully, urlOf } from './served.ts';

export const METERS = [
  'd1Read',
  'd1Written',
  'deskRequests',
  'deskRead',
  'deskWritten',
  'kvWritten',
] as const;

/** What Cloudflare counts against the daily allowances. */
export type Usage = Record<(typeof METERS)[number], number>;

/** An isolate's 20 requests, 15 seconds apart. A number is a post. */
export const ISOLATE_LIFE = [
  0,
  1,
  '/',
  2,
  3,
  4,
  '/rss.xml',
  5,
  6,
  7,
  '/no/such/page',
  8,
  9,
  '/',
  10,
  11,
  '/blog/',
  12,
  13,
  14,
];

/** From words that nearly every post of the sample has, to one that none has. */
const SEARCHES = [
  'the',
  'node',
  'release notes',
  'security',
  'openssl update',
  'v8',
  '"long term support"',
  'stream pipeline',
  'orbit',
  'qzxv',
];

const metered = withEntry(new URL('metering-entry.mjs', import.meta.url));

/** A post's text with yesterday's date, and later for a higher `at`. */
const asNewest = (text: string, at: number) =>
  text.replace(/^(date|pubDate):.*/m, `$1: ${new Date(Date.now() - 86_400_000 + at * 60_000).toISOString()}`);

export function sumOf(parts: [times: number, usage: Usage][]): Usage {
  const totalOf = (meter: keyof Usage) =>
    parts.reduce((sum, [times, usage]) => sum + times * usage[meter], 0);
  return Object.fromEntries(METERS.map((meter) => [meter, totalOf(meter)])) as Usage;
}

/** The mean of `times` runs of `work`, in all the isolates together. */
async function meter(run: Run, times: number, work: (at: number) => Promise<unknown>): Promise<Usage> {
  const take = () =>
    Promise.all([...run.isolates, run.url].map(async (url) => JSON.parse(await ask(url, '/?used')) as Usage));
  await take();
  for (let at = 0; at < times; at++) await work(at);
  return sumOf((await take()).map((usage) => [1 / times, usage]));
}

async function live(isolate: string, posts: string[]): Promise<void> {
  for (const page of ISOLATE_LIFE) {
    const path = typeof page === 'number' ? posts[page]! : page;
    await ask(isolate, path, path === '/no/such/page' ? 404 : 200);
    await ask(isolate, '/?later=15000');
  }
}

async function measureIn(rig: Rig, root: string, { paths }: BenchSite, saves: number) {
  const spread = paths.map((_, at) => paths[(at * 7919) % paths.length]!);
  const posts = spread.slice(0, 15).map(urlOf);
  const running = await rig.run(
    3,
    async (run) => {
      const [first, second, third] = run.isolates as [string, string, string];
      await syncFully(run);
      await ask(run.url, '/?daily');
      const entry = (at: number) => addressOf(spread.at(-1 - at)!);
      const text = (at: number) => readFileSync(join(root, spread.at(-1 - at)!), 'utf8');
      const edit = await meter(run, saves, (at) =>
        post(run, 'update-content', { ...entry(at), content: `${text(at)}\nAn edit.\n` }),
      );
      const create = (at: number) =>
        post(run, 'create-content', { collection: 'posts', slug: `new-${at}`, raw: asNewest(text(at), at) });
      const publish = await meter(run, 2, create);
      const sync = await meter(run, 1, () => post(run, 'sync'));
      await ask(first, '/robots.txt');
      const render = await meter(run, posts.length, (at) => ask(first, posts[at]!));
      const feed = await meter(run, 1, () => ask(first, '/rss.xml'));
      const search = await meter(run, SEARCHES.length, (at) =>
        ask(first, `/search?q=${encodeURIComponent(SEARCHES[at]!)}`),
      );
      const newest = [...(await ask(first, '/rss.xml')).matchAll(/<item>.*?<link>https?:\/\/[^/]+([^<]+)/gs)];
      async function readNewest(): Promise<void> {
        for (const path of ['/', '/blog/', '/rss.xml', ...newest.map(([, path]) => path!)])
          await ask(first, path);
      }
      await readNewest();
      await create(2);
      await ask(first, '/?later=2000');
      const outdated = await meter(run, 1, readNewest);
      for (const path of posts) await ask(first, path);
      const coldStart = await meter(run, 1, () => ask(second, posts[0]!));
      async function flushTelemetry(): Promise<void> {
        await ask(second, posts[0]!);
        await ask(run.url, '/?later=60000');
        await ask(second, '/?later=1000000');
        await ask(second, posts[0]!);
      }
      await flushTelemetry();
      // The annex's clock has jumped, so it asks the Desk for the revision once.
      await ask(run.url, '/healthz');
      const isolate = await meter(run, 1, () => live(third, posts));
      const telemetry = await meter(run, 1, flushTelemetry);
      const upkeep = await meter(run, 1, () => ask(run.url, '/?daily'));
      return { coldStart, isolate, render, feed, search, edit, publish, outdated, sync, telemetry, upkeep };
    },
    metered,
  );
  const catalog = await rig.run(0, (run) => meter(run, 1, () => ask(run.url, '/healthz')));
  return { ...running, catalog };
}

export type Costs = Awaited<ReturnType<typeof measureIn>>;

/** What each kind of work uses, on a site that is fully synced and has had `saves` saves since its build. */
export async function measureCosts(
  root: string,
  site: BenchSite,
  saves: number,
  afterwards: (rig: Rig) => Promise<void> = async () => {},
): Promise<Costs> {
  return withRig(await thisRelease(), root, { wrap: metered }, async (rig) => {
    const costs = await measureIn(rig, root, site, saves);
    await afterwards(rig);
    return costs;
  });
}
