// Runs the built-in probes over about 10,000 entries. Build first, then `node scripts/bench/probes.ts [COPIES]`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CommandResult } from '../../src/lib/plugins/types.ts';
import { buildIndex } from '../index/build-index.ts';
import { startLocalSite } from '../serve/local-site.ts';
import { makeBenchSite } from './corpus.ts';

const folder = mkdtempSync(join(tmpdir(), 'orrery-probes-'));
const root = join(folder, 'site');
const { paths, bytes, source } = makeBenchSite(root, Number(process.argv[2] ?? 10));
const vars = { ADMIN_TOKEN: crypto.randomUUID(), CONTENT_BACKEND: 'fs' };
const site = await startLocalSite({
  host: '127.0.0.1',
  port: 0,
  root,
  stateDir: join(folder, 'state'),
  vars,
  index: buildIndex(root),
});

async function post<Answer>(route: string, body: object): Promise<Answer> {
  const headers = { authorization: `Bearer ${vars.ADMIN_TOKEN}` };
  const response = await fetch(`${site.url}/api/admin/${route}`, {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer;
}

try {
  while (!(await post<{ done: boolean }>('sync', {})).done);
  const times: number[] = [];
  let result: CommandResult | undefined;
  do {
    const start = performance.now();
    result = await post<CommandResult>('commands', { id: 'run-probe', input: result?.next });
    times.push(Math.round(performance.now() - start));
  } while (result.next);
  times.sort((a, b) => a - b);
  console.log(`${paths.length} ${source} entries, ${Math.round(bytes / 1e6)} MB. ${result.message}`);
  console.log(
    `${times.length} batches in ${times.reduce((a, b) => a + b)} ms: median ${times[times.length >> 1]} ms, slowest ${times.at(-1)} ms`,
  );
} finally {
  await site.close();
  rmSync(folder, { recursive: true });
}
