import { count, definePlugin, z } from 'orrery/plugin';
import { PROBE_LABELS } from './labels.ts';
import { listProbes, overview, probeList, probesQuery } from './list-probes.ts';
import { isPublicHost, type Asker } from './outside-links.ts';

const flag = 'enableProbeStudio';
const input = z.object({ after: z.string() }).nullish();

export default definePlugin({
  id: 'probes',
  name: 'Probes',
  description: 'Collects probe and flag comments, and checks links, images, alt text and secrets.',
  version: '1.1.0',
  capabilities: ['ui', 'workflow', 'command', 'routes', 'drafts'],
  config: z.object({ localHosts: z.array(z.string()).default([]) }),
  initialize({ config, store, site, addChangeHook, addCommand, addPanel, addRoute, addWidget }) {
    const facilities = { store, site };
    const runBatch = async (after = '', asker?: Asker) =>
      (await import('./run-probes.ts')).runBatch(facilities, after, asker);
    // An address that many entries link to is asked once in a run, for as long as the isolate lives.
    const asker: Asker = {
      known: new Map(),
      mayAsk: (url) => isPublicHost(url) || config.localHosts.includes(url.host),
    };

    addChangeHook(async (files) => (await import('./follow-changes.ts')).followChanges(facilities, files));

    addRoute({
      summary: 'Probe and flag comments, or the findings of the built-in probes, newest first',
      flag,
      query: probesQuery,
      response: probeList,
      handle: ({ query }) => listProbes(facilities, query),
    });

    addCommand({
      id: 'run-probe',
      title: 'Run the probes',
      phrase: '/run probe',
      flag,
      input,
      run: (given) => runBatch(given?.after),
    });

    addCommand({
      id: 'check-outside-links',
      title: 'Check links to other sites',
      phrase: '/check outside links',
      flag,
      input,
      run(given) {
        if (!given) asker.known.clear();
        return runBatch(given?.after, asker);
      },
    });

    addPanel({ id: 'probes', component: 'ProbesPanel', flag });

    addWidget({
      id: 'probes',
      title: 'Probe findings',
      description: 'Broken links, missing images, missing alt text and secrets.',
      category: 'Tools',
      flag,
      async load() {
        const { byProbe, failed, lastRun } = (await overview(store)).counts;
        const link = { label: 'Open the probes', href: '/admin/probes' };
        const failures =
          failed > 0
            ? [
                {
                  label: 'Failed probes',
                  value: count(failed),
                  tone: 'error',
                  href: '/admin/probes?show=comments',
                } as const,
              ]
            : [];
        if (!lastRun) return { rows: failures, empty: 'The probes have not checked your entries yet.', link };
        const rows = Object.entries(PROBE_LABELS)
          // A run may not have looked at them, so a nought would say too much.
          .filter(([name]) => name !== 'outside-links' || byProbe[name])
          .map(([name, label]) => {
            const found = byProbe[name] ?? 0;
            const tone = found === 0 ? 'success' : name === 'secrets' ? 'error' : 'warning';
            return { label, value: count(found), tone, href: `/admin/probes?probe=${name}` } as const;
          });
        return { rows: [...failures, ...rows], link };
      },
    });
  },
});
