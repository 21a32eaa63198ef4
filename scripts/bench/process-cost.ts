import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

const MARK = 'usage:';
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.log('${MARK}' + JSON.stringify(process.resourceUsage())))`;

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
  const usage = JSON.parse(stdout.slice(stdout.lastIndexOf(MARK) + MARK.length)) as NodeJS.ResourceUsage;
  return { wallMs, cpuMs: (usage.userCPUTime + usage.systemCPUTime) / 1000, peakMb: usage.maxRSS / 1024 };
}
