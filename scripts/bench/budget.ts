import { report, show } from './report.ts';
import { ask, type Rig } from './rig.ts';
import type { Sample } from './sample.ts';
import { urlOf } from './served.ts';
import { ISOLATE_LIFE, measureCosts, METERS, sumOf, type Costs, type Usage } from './usage.ts';

const DAY = { requests: 100_000, coldStarts: 5000, searches: 2000, saves: 100, minutes: 1440 };
/** `storePage` stops at either. */
const MOST_STORED = 30_000;
const FULL_MB = 480;
/** The log of changes has room for about 1,300 keys, and publishing adds up to 25 new ones. */
const PUBLISHED_IN_A_LOG = 50;
const PAGES_WEIGHED = 300;

const FREE: Record<keyof Usage, [label: string, limit: number]> = {
  d1Read: ['D1 rows read', 5_000_000],
  d1Written: ['D1 rows written', 100_000],
  deskRequests: ['Durable Object requests', 100_000],
  deskRead: ['Durable Object rows read', 5_000_000],
  deskWritten: ['Durable Object rows written', 100_000],
  kvWritten: ['KV writes', 1000],
};

const totalOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/**
 * How many of the day's views have a post rendered, and how many of those store it, if the nth most popular post has 1/n
 * of the first one's readers. The day starts with none stored, and so does each stretch after the log of changes starts again. The
 * first `room` posts to be read take all the room that the database has.
 */
function rendersOfPosts(posts: number, room: number, stretches: number) {
  const share = ISOLATE_LIFE.filter((page) => typeof page === 'number').length / ISOLATE_LIFE.length;
  const views = (DAY.requests - DAY.searches) * share;
  const weights = Array.from({ length: posts }, (_, at) => 1 / (at + 1));
  const total = totalOf(weights);
  const seenIn = (count: number) => weights.map((weight) => 1 - (1 - weight / total) ** count);
  let untilFull = 0;
  while (untilFull < views && totalOf(seenIn(untilFull)) < room) untilFull += 100;
  const [hasRow, seen] = [seenIn(untilFull), seenIn(views / stretches)];
  const storing = stretches * totalOf(hasRow.map((chance, at) => Math.min(chance, seen[at]!)));
  const inVain =
    untilFull < views
      ? totalOf(hasRow.map((chance, at) => (1 - chance) * (views - untilFull) * (weights[at]! / total)))
      : 0;
  return { storing, inVain };
}

/** The edge is taken to answer nothing. */
function dayOf(costs: Costs, posts: number, room: number, published: number): Usage {
  const { storing, inVain } = rendersOfPosts(posts, room, 1 + Math.floor(published / PUBLISHED_IN_A_LOG));
  // An edit outdates its post, the cards that show it, the home page and a listing.
  const stored = Math.min(storing + DAY.saves * 7, MOST_STORED);
  const unstored = storing + DAY.saves * 7 - stored + inVain;
  return sumOf([
    [DAY.coldStarts, costs.isolate],
    [stored, costs.render],
    [unstored, { ...costs.render, d1Written: 0 }],
    [DAY.saves, costs.feed],
    [DAY.searches, costs.search],
    [DAY.saves - published, costs.edit],
    [published, costs.publish],
    [published, costs.outdated],
    // The timer's, and after each save its webhook's and one more. Each is an alarm, as is a save's purge.
    [DAY.minutes + DAY.saves * 3, costs.sync],
    // As if the Durable Object were evicted every minute.
    [DAY.minutes, costs.catalog],
    // The isolates' requests for it are counted with them.
    [DAY.minutes, { ...costs.telemetry, deskRequests: 0 }],
    [1, costs.upkeep],
  ]);
}

/** Returns for how many posts' pages the database has room. A sample of them stands for all. */
async function reportSize(rig: Rig, { paths }: Sample): Promise<number> {
  const sample = Array.from({ length: PAGES_WEIGHED }, (_, at) => paths[((at + 20) * 7919) % paths.length]!);
  function megabytes(): number {
    using db = rig.openDatabase();
    const size = 'SELECT (page_count - freelist_count) * page_size AS bytes';
    return (
      Number(
        db.prepare(`${size} FROM pragma_page_count, pragma_freelist_count, pragma_page_size`).get()!.bytes,
      ) / 1e6
    );
  }
  const before = megabytes();
  await rig.run(0, async ({ url }) => {
    for (const path of sample) await ask(url, urlOf(path));
    await ask(url, '/?used');
  });
  const each = (megabytes() - before) / PAGES_WEIGHED;
  const room = each > 0 ? Math.min((FULL_MB - before) / each, paths.length) : 0;
  report('The database', before, 'MB', { atMost: 500 });
  report("Posts' pages that it has room to store", room, '', undefined, `${show(each * 1000)} kB each`);
  return room;
}

export async function benchBudget(sample: Sample): Promise<void> {
  let room = 0;
  const costs = await measureCosts(sample.root, sample, DAY.saves, async (rig) => {
    room = await reportSize(rig, sample);
  });
  console.log(`\n  ${'Each'.padEnd(12)}${METERS.map((meter) => meter.padStart(14)).join('')}`);
  for (const [name, usage] of Object.entries(costs))
    console.log(`  ${name.padEnd(12)}${METERS.map((meter) => show(usage[meter]).padStart(14)).join('')}`);
  for (const published of [5, DAY.saves]) {
    console.log(`\n  A day on which ${published} of the ${DAY.saves} saves publish an entry:`);
    const day = dayOf(costs, sample.paths.length, room, published);
    for (const meter of METERS) report(FREE[meter][0], day[meter], '', { atMost: FREE[meter][1] / 2 });
  }
}
