import { version as orreryVersion } from '../../../../package.json';
import { kindOf, type FileRecord } from '../../../lib/catalog/file-record.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { addressOf } from '../../../lib/document/address.ts';
import { env } from '../../../lib/platform/env.ts';
import type { Finding } from './finding.ts';
import type { StoredSecret } from './scan-files.ts';

const RULES_FILE = 'data/sanitize-rules.json';

/** This isolate's copy of the table, so that a look at the badge doesn't read a row for every file. */
const scans = new Map<string, { version: string; secrets: StoredSecret[] }>();
let lastId = 0;

async function loadNewScans(): Promise<void> {
  const { results } = await env.DB.prepare(
    'SELECT id, path, version, secrets FROM secret_scans WHERE id > ? ORDER BY id',
  )
    .bind(lastId)
    .all<{ id: number; path: string; version: string; secrets: string }>();
  for (const { id, path, version, secrets } of results) {
    scans.set(path, { version, secrets: JSON.parse(secrets) as StoredSecret[] });
    lastId = id;
  }
}

// The rules would match their own patterns.
export const isScanned = ({ path }: FileRecord) => kindOf(path) !== 'media' && path !== RULES_FILE;

export function toFinding({ path, title }: FileRecord, { label, line, mark }: StoredSecret): Finding {
  const address = addressOf(path);
  return {
    id: `secret:${path}:${label}:${mark}`,
    kind: 'secret',
    severity: 'high',
    title: `${label} in ${title ? `“${title}”` : path}`,
    detail: `${path}, line ${line}`,
    href: address && `/admin/edit?${new URLSearchParams({ ...address })}`,
  };
}

/** The secrets in entries and data files. Each call first scans a batch of the files that changed since their scan. */
export async function secretsInContent() {
  const { records } = getCatalog();
  const files = [...records.values()].filter(isScanned);
  const rules = `${records.get(RULES_FILE)?.sha.slice(0, 8) ?? ''} ${orreryVersion}`;
  const versionOf = ({ sha }: FileRecord) => `${sha} ${rules}`;
  const due = () => files.filter((file) => scans.get(file.path)?.version !== versionOf(file));

  if (due().length > 0) await loadNewScans();
  const before = due().length;
  if (before > 0) {
    const { scanSome } = await import('./scan-files.ts');
    const rows = (await scanSome(due())).map(({ file, secrets }) => ({
      path: file.path,
      version: versionOf(file),
      secrets,
    }));
    await env.DB.prepare(
      `INSERT OR REPLACE INTO secret_scans (path, version, secrets)
       SELECT value ->> 'path', value ->> 'version', value -> 'secrets' FROM json_each(?)`,
    )
      .bind(JSON.stringify(rows))
      .run();
    for (const row of rows) scans.set(row.path, row);
  }
  const findings = files.flatMap(
    (file) => scans.get(file.path)?.secrets.map((secret) => toFinding(file, secret)) ?? [],
  );
  const unscanned = due().length;
  return { findings, files: files.length, unscanned, stalled: unscanned > 0 && unscanned >= before };
}
