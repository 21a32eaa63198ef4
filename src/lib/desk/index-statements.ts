import type { D1PreparedStatement } from '@cloudflare/workers-types';
import { toColumn } from '../catalog/stored-bytes.ts';
import { env } from '../platform/env.ts';
import { plainText } from '../render/plain-text.ts';
import { indexedText } from '../catalog/search/words.ts';
import type { FileChange } from './file-rows.ts';

/** With its separators and three bytes a character, this much text still fits D1's 2 MB row. */
const SEARCHED_CHARS = 600_000;

const ROW_ID = '(SELECT id FROM files WHERE path = ?1)';

const isCopied = ({ record, bytes }: FileChange) => record && bytes;

/** Brings the copies and the search index up to date with files whose rows are written. What is right stays unwritten. */
export function indexStatements(changes: FileChange[]): D1PreparedStatement[] {
  const copy = env.DB.prepare(
    `INSERT INTO blobs (sha, data) VALUES (?, ?) ON CONFLICT (sha) DO UPDATE SET data = excluded.data, released_at = NULL
     WHERE data IS NOT excluded.data OR released_at IS NOT NULL`,
  );
  const forget = env.DB.prepare(`DELETE FROM search WHERE rowid = ${ROW_ID}`);
  const index = env.DB.prepare(
    `INSERT OR REPLACE INTO search (rowid, title, tags, body) SELECT id, ?2, ?3, ?4 FROM files WHERE path = ?1
     AND NOT EXISTS (SELECT 1 FROM search WHERE rowid = files.id AND title = ?2 AND tags = ?3 AND body = ?4)`,
  );
  const unspell = env.DB.prepare(`DELETE FROM search_spelling WHERE id = ${ROW_ID}`);
  const spell = env.DB.prepare(
    `INSERT INTO search_spelling (id, sha, body) VALUES (${ROW_ID}, ?2, ?3)
     ON CONFLICT (id) DO UPDATE SET sha = ?2, body = ?3 WHERE sha != ?2 OR body != ?3`,
  );
  const done = env.DB.prepare(
    'UPDATE files SET pending = 0, indexed_sha = sha WHERE path = ? AND (pending OR ? AND indexed_sha IS NOT sha)',
  );
  const copies = changes
    .filter(isCopied)
    .map(({ record, bytes }) => copy.bind(record!.sha, toColumn(bytes!)));
  const others = changes.flatMap(({ path, record, bytes, body }) => {
    const own = [done.bind(path, Number(bytes !== undefined))];
    if (record?.title === undefined || body === undefined)
      return [...own, forget.bind(path), unspell.bind(path)];
    const heads = [record.title, record.tags?.join(', ') ?? ''].map((text) => indexedText(text).terms);
    const { terms, written } = indexedText(plainText(body).slice(0, SEARCHED_CHARS));
    return [
      ...own,
      written === terms ? unspell.bind(path) : spell.bind(path, record.sha, written.slice(0, SEARCHED_CHARS)),
      index.bind(path, ...heads, terms.slice(0, SEARCHED_CHARS)),
    ];
  });
  return [...copies, ...others];
}

/** Runs those statements, and returns whether any copy was missing or wrong. */
export async function writeIndex(changes: FileChange[]): Promise<boolean> {
  const results = changes.length > 0 ? await env.DB.batch(indexStatements(changes)) : [];
  return results.slice(0, changes.filter(isCopied).length).some(({ meta }) => meta.changes > 0);
}
