import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

const REPORT_USAGE = new URL('report-usage.mjs', import.meta.url).href;

/** Of a whole process. */
export interface Cost {
  wallMs: number;
  cpuMs: number;
  peakMb: number;
}

export function costOf(args: string[], options: Pick<SpawnSyncOptions, 'cwd' | 'env'> = {}): Cost {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  const wallMs = performance.now() - started;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr.slice(-2000)}`);
  return { wallMs, ...(JSON.parse(stdout.trimEnd().split('\n').at(-1)!) as Omit<Cost, 'wallMs'>) };
}
