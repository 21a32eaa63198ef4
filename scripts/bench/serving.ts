import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { reportRate } from './rate.ts';
import { median, percentile, report, show } from './report.ts';
import { get, post, urlOf, whileServed, type BenchServer } from './served.ts';
import type { Sample } from './sample.ts';

const RENDERED = 1000;
const WARM_UP = 48;

export function bySize({ root, paths }: Sample): string[] {
  const sizes = new Map(paths.map((path) => [path, statSync(join(root, path)).size]));
  return paths.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
}

export const medianPost = (sample: Sample) => bySize(sample)[sample.paths.length >> 1]!;

/** Time in the Worker less its wait for D1, which bounds its CPU time from above. Each post is rendered once. */
async function reportFirstRenders(site: BenchServer, { paths }: Sample): Promise<void> {
  const times: number[] = [];
  // A prime stride visits the posts in an order that has nothing to do with their size or folder.
  for (let at = 0; at < Math.min(WARM_UP + RENDERED, paths.length); at++) {
    const url = `${site.bareUrl}${urlOf(paths[(at * 7919) % paths.length]!)}?timed`;
    const { status, ms } = JSON.parse(await get(url)) as { status: number; ms: number };
    if (status !== 200) throw new Error(`${url} answered ${status}.`);
    if (at >= WARM_UP) times.push(ms);
  }
  const over = `${show((100 * times.filter((ms) => ms >= 10).length) / times.length)}% of ${times.length} posts take 10 ms or more`;
  report('First render in a warm isolate, p50', median(times), 'ms', { atMost: 10 }, over);
  report('First render in a warm isolate, p99', percentile(times, 0.99), 'ms');
}

/** From sending a save to having read its title on its page and in the listing. */
async function reportSaves(site: BenchServer): Promise<void> {
  const entry = { collection: 'posts', slug: 'bench-save' };
  await post(site, 'create-content', {
    ...entry,
    frontmatter: { title: 'Saved', pubDate: new Date().toISOString() },
  });
  const times: number[] = [];
  for (let round = 0; round < 9; round++) {
    const title = `Saved in round ${round}`;
    const started = performance.now();
    await post(site, 'update-frontmatter', { ...entry, frontmatter: { title } });
    for (const page of ['/posts/bench-save/', '/blog/']) {
      if (!(await get(site.url + page)).includes(title)) throw new Error(`${page} does not show the save.`);
    }
    times.push(performance.now() - started);
    await setTimeout(300);
  }
  await post(site, 'delete-content', entry);
  report(
    'Save to visible, local files',
    median(times),
    'ms',
    { atMost: 1000 },
    `slowest ${show(Math.max(...times))} ms`,
  );
}

export async function benchServing(sample: Sample): Promise<void> {
  const path = urlOf(medianPost(sample));
  await whileServed(sample.root, async (site) => {
    await reportFirstRenders(site, sample);
    for (const [name, page] of Object.entries({ post: path, listing: '/blog/', feed: '/rss.xml' })) {
      await reportRate(`Warm ${name} against the floor, bare workerd`, site.bareUrl + page, 0.7);
    }
    await reportRate('Warm post against the floor, through the preview', site.url + path, 0.9);
    await reportSaves(site);
  });
}
