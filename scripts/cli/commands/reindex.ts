import type { Command } from 'commander';
import type { SiteStatus } from '../../../src/lib/desk/status.ts';
import { chooseSite, withSiteOptions, type SiteOptions } from '../../ops/site-client.ts';
import { action } from '../action.ts';

type SyncStep = { done: boolean; pending: number };

export default function (command: Command): void {
  action<SiteOptions>(withSiteOptions(command), async ({ options, dryRun, progress }) => {
    const site = chooseSite(options);
    const step = (route: string) => site.call<SyncStep>(`/api/admin/${route}`, { json: {} });
    if (!dryRun) {
      for (let state = await step('reindex'); !state.done; state = await step('sync')) {
        progress(`Files to go: ${state.pending}`);
      }
    }
    const { entries } = await site.call<SiteStatus>('/api/admin/status');
    const text = `${dryRun ? 'Would reindex' : 'Reindexed'} ${entries} entries on ${site.url}`;
    return { data: { site: site.url, entries, dryRun }, text };
  });
}
