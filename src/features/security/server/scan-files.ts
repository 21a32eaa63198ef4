import { fromColumn } from '../../../lib/catalog/stored-bytes.ts';
import { readContentFile } from '../../../lib/content-backend.ts';
import { blobId } from '../../../lib/store/blob-id.ts';
import type { FileVersion } from '../../../lib/store/types.ts';
import { decodeText } from '../../../lib/document/encoding.ts';
import { env } from '../../../lib/platform/env.ts';
import { findSecrets, type UserRules } from './secrets/find-secrets.ts';
import { siteRules } from './secrets/site-rules.ts';

const BATCH = { files: 300, bytes: 1_000_000, fromBackend: 10 };
const MOST_IN_A_FILE = 20;

export interface StoredSecret {
  label: string;
  line: number;
  /** 16 bits of the value's hash: enough to tell a new secret from a reviewed one, too few to recover it. */
  mark: string;
}

async function secretsIn(bytes: Uint8Array, rules: UserRules | undefined): Promise<StoredSecret[]> {
  const { text } = decodeText(bytes);
  const found = new Map<string, StoredSecret>();
  for (const { label, line, start, end } of findSecrets(text, rules)) {
    const mark = (await blobId(new TextEncoder().encode(text.slice(start, end)))).slice(0, 4);
    if (!found.has(label + mark)) found.set(label + mark, { label, line, mark });
    if (found.size === MOST_IN_A_FILE) break;
  }
  return [...found.values()];
}

export async function scanner(): Promise<(bytes: Uint8Array) => Promise<StoredSecret[]>> {
  // The report names rules that cannot be read; the built-in ones still apply.
  const rules = await siteRules().catch(() => undefined);
  return (bytes) => secretsIn(bytes, rules);
}

/** Scans as many of `files` as suit one request. */
export async function scanSome(
  files: FileVersion[],
): Promise<{ file: FileVersion; secrets: StoredSecret[] }[]> {
  const batch = files.slice(0, BATCH.files);
  const { results } = await env.DB.prepare(
    `SELECT sha, CASE WHEN sum(length(data)) OVER (ORDER BY sha) - length(data) < ?2 THEN data END AS data
     FROM blobs WHERE sha IN (SELECT value FROM json_each(?1))`,
  )
    .bind(JSON.stringify(batch.map(({ sha }) => sha)), BATCH.bytes)
    .all<{ sha: string; data: string | number[] | null }>();
  const copies = new Map(results.map(({ sha, data }) => [sha, data]));
  const scan = await scanner();

  const scanned = [];
  let fromBackend = 0;
  for (const file of batch) {
    const copy = copies.get(file.sha);
    if (copy === null || (copy === undefined && ++fromBackend > BATCH.fromBackend)) continue;
    const bytes = copy === undefined ? await readContentFile(file).catch(() => undefined) : fromColumn(copy);
    if (bytes) scanned.push({ file, secrets: await scan(bytes) });
  }
  return scanned;
}
