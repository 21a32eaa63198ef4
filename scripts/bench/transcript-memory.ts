import { ADMIN_TOKEN, startSite } from '../../tests/support/site.ts';
import { largeLog, LARGE_SHAPES } from '../../tests/support/transcripts/samples.ts';

// Local workerd enforces no memory limit, so V8 is given one, and a run that needs more kills the process.
// The old generation, the young one (three semi-spaces) and the upload's own bytes must add up to under 128 MB.
const OLD_MB = Number(process.argv[2] ?? 72);
const SEMI_MB = 4;
const LOG_MB = 25;

process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-old-space-size=${OLD_MB} --max-semi-space-size=${SEMI_MB}`;
console.log(`Heap capped at ${OLD_MB + 3 * SEMI_MB} MB, beside an upload of ${LOG_MB} MB.`);

const site = await startSite({ sample: true });
const rows = [];
for (const shape of LARGE_SHAPES) {
  const file = new File([largeLog(shape, LOG_MB * 1024 * 1024)], 'log');
  const body = new FormData();
  body.set('file', file);
  body.set('target', 'journal');
  const started = performance.now();
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
  const response = await fetch(`${site.url}/api/admin/pipeline`, { method: 'POST', headers, body }).catch(
    () => undefined,
  );
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  rows.push({ shape, MB: (file.size / 2 ** 20).toFixed(1), status: response?.status ?? 'died', seconds });
  if (response?.status === 201) continue;
  process.exitCode = 1;
  await site.restart();
}
console.table(rows);
await site.close();
