import * as z from 'zod';
import { count } from '../../features/dashboard/server/widgets/format.ts';
import { definePlugin } from 'orrery/plugin';
import { PROBE_LABELS } from './labels.ts';
import { countProbes } from './list-probes.ts';

const flag = 'enableProbeStudio';

export default definePlugin({
  id: 'probes',
  name: 'Probes',
  description: 'Collects probe and flag comments, and checks links, images, alt text and secrets.',
  version: '1.0.0',
  capabilities: ['ui', 'workflow', 'command'],
  initialize({ addChangeHook, addCommand, addPanel, addWidget }) {
    addChangeHook(async (files) => (await import('./follow-changes.ts')).followChanges(files));

    addCommand({
      id: 'run-probe',
      title: 'Run the probes',
      phrase: '/run probe',
      flag,
      input: z.object({ after: z.string() }).nullish(),
      run: async (input) => (await import('./run-probes.ts')).runBatch(input?.after ?? ''),
    });

    addPanel({ id: 'probes', component: 'ProbesPanel', flag });

    addWidget({
      id: 'probes',
      title: 'Probe findings',
      description: 'Broken links, missing images, missing alt text and secrets.',
      category: 'Tools',
      flag,
      async load() {
        const { byProbe, lastRun } = await countProbes();
        const link = { label: 'Open the probes', href: '/admin/probes' };
        if (!lastRun) return { empty: 'The probes have not checked your entries yet.', link };
        const rows = Object.entries(PROBE_LABELS).map(([name, label]) => {
          const found = byProbe[name] ?? 0;
          const tone = found === 0 ? 'success' : name === 'secrets' ? 'error' : 'warning';
          return { label, value: count(found), tone, href: `/admin/probes?probe=${name}` } as const;
        });
        return { rows, link };
      },
    });
  },
});
