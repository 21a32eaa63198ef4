import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { addressOf } from '../../src/lib/document/address.ts';
import { openHeap } from './memory.ts';
import { thisRelease } from './releases.ts';
import { report } from './report.ts';
import { ask, copyBodies, withRig } from './rig.ts';
import type { Sample } from './sample.ts';
import { benchEntry, post, syncFully, urlOf } from './served.ts';

const POSTS_READ = 300;
const TARGET = { atMost: 96 };

/** Live memory after each kind of work, in the one isolate that holds the Desk and the annex too. */
export async function benchLargeSite({ root, paths }: Sample): Promise<void> {
  await withRig(await thisRelease(), root, { wrap: benchEntry, inspectorPort: 0 }, async (rig) => {
    await copyBodies(rig, root, true);
    await rig.run(0, async (run) => {
      const heap = await openHeap(run);
      async function after(label: string, work: () => Promise<unknown>): Promise<void> {
        await work();
        report(`Live memory after ${label}`, await heap.liveMb(), 'MB', TARGET);
      }
      // A Desk syncs when it starts, and a reading taken meanwhile would count garbage made since the collection.
      await after('loading the catalog, and a sync', async () => {
        await ask(run.url, '/healthz');
        await syncFully(run);
      });
      await after(`serving ${POSTS_READ} posts and the lists`, async () => {
        for (const page of ['/', '/blog/', '/rss.xml', ...paths.slice(0, POSTS_READ).map(urlOf)])
          await ask(run.url, page);
      });
      await after('an edit, and its sync', async () => {
        const content = `${readFileSync(join(root, paths[0]!), 'utf8')}\n\nA quetzal.\n`;
        await post(run, 'update-content', { ...addressOf(paths[0]!), content });
        await ask(run.url, urlOf(paths[0]!));
        // A sync follows each save by five seconds, and must not fall into a later reading.
        await setTimeout(6000);
        await syncFully(run);
      });
      await after('searching', async () => {
        await ask(run.url, '/search?q=node');
        if (!(await ask(run.url, '/search?q=quetzal')).includes(urlOf(paths[0]!)))
          throw new Error('Search does not find the edit.');
      });
      await after('a page that is not found', () => ask(run.url, '/posts/no-such-post/', 404));
      heap.close();
    });
  });
}
