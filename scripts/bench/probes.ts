// Runs the built-in probes over about 10,000 entries. Build first, then `node scripts/bench/probes.ts`.
import type { CommandResult } from '../../src/features/extensions/server/contracts/command.ts';
import { median, report } from './report.ts';
import { withSample } from './sample.ts';
import { post, whileServed } from './served.ts';

await withSample(10, ({ root }) =>
  whileServed(root, async (site) => {
    const times: number[] = [];
    let result: CommandResult | undefined;
    do {
      const start = performance.now();
      result = (await post(site, 'commands', { id: 'run-probe', input: result?.next })) as CommandResult;
      times.push(performance.now() - start);
    } while (result.next);
    report(
      `A run, in ${times.length} batches`,
      times.reduce((a, b) => a + b) / 1000,
      's',
      undefined,
      result.message,
    );
    report('Median batch', median(times), 'ms');
    report('Slowest batch', Math.max(...times), 'ms');
  }),
);
