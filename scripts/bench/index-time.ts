import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { ContentIndex } from '../../src/lib/catalog/content-index.ts';
import { cacheFileFor } from '../index/record-cache.ts';
import { costOf, type Cost } from './process-cost.ts';

const INDEX = join(import.meta.dirname, '../build-content-index.mjs');
const BASELINE = join(import.meta.dirname, 'gray-matter-loop.mjs');

export interface IndexTimes {
  entries: number;
  bytesPerEntry: number;
  grayMatter: Cost;
  cold: Cost;
  oneChanged: Cost;
}

/** Times are medians, and memory is the highest peak of any run. */
function summarise(runs: Cost[]): Cost {
  const sorted = (name: keyof Cost) => runs.map((cost) => Math.round(cost[name])).sort((a, b) => a - b);
  const middle = runs.length >> 1;
  return {
    wallMs: sorted('wallMs')[middle]!,
    cpuMs: sorted('cpuMs')[middle]!,
    peakMb: sorted('peakMb').at(-1)!,
  };
}

/** Times the index command on a site from `makeBenchSite`, in turns with the baseline so that load hits both alike. */
export function measureIndexTime(root: string, rounds = 5): IndexTimes {
  const scratch = mkdtempSync(join(tmpdir(), 'orrery-index-'));
  const out = join(scratch, 'index.json');
  const index = () => costOf([INDEX, '--root', root, '--out', out]);
  const forget = () => rmSync(dirname(cacheFileFor(root)), { recursive: true, force: true });
  try {
    index();
    const { entries } = JSON.parse(readFileSync(out, 'utf8')) as ContentIndex;
    const bytesPerEntry = Math.round(statSync(out).size / entries.length);
    const post = join(root, entries[0]!.path);
    const { size } = statSync(post);
    const costs = Array.from({ length: rounds }, () => {
      const grayMatter = costOf([BASELINE, root, out]);
      forget();
      const cold = index();
      appendFileSync(post, '\nOne more line.\n');
      const oneChanged = index();
      truncateSync(post, size);
      return { grayMatter, cold, oneChanged };
    });
    const of = (name: keyof (typeof costs)[number]) => summarise(costs.map((round) => round[name]));
    return {
      entries: entries.length,
      bytesPerEntry,
      grayMatter: of('grayMatter'),
      cold: of('cold'),
      oneChanged: of('oneChanged'),
    };
  } finally {
    forget();
    rmSync(scratch, { recursive: true });
  }
}
