import type { DurableObjectStorage } from '@cloudflare/workers-types';
import { kindOf } from '../catalog/file-record.ts';
import { env } from '../platform/env.ts';

/** Every file, and the deleted ones that a feature may still have rows for. */
const INDEXED =
  "(sha IS NOT NULL OR path LIKE 'data/%' OR path LIKE '%.md' OR path LIKE '%.mdx' OR path LIKE '%.markdown')";

/** How far a reindex has come. It passes over the table twice: for the texts, and then for the media. */
interface Pass {
  media: boolean;
  afterId: number;
  left: number;
}

export interface Portion {
  paths: string[];
  /** A reindex has come to them, and nothing says that they need it. */
  isReview?: true;
  /** Says which of them were indexed. The others come again. */
  finish(done: Set<string>): void;
}

/**
 * The files that wait to be read and indexed: those marked as pending, and those that a reindex has not reached. A
 * reindex keeps its place here and marks nothing, since each mark would be four rows written.
 */
export class Backlog {
  readonly #kv: DurableObjectStorage['kv'];

  constructor({ kv }: DurableObjectStorage) {
    this.#kv = kv;
  }

  /** Has every file compared with what is stored of it. */
  async reviewAll(): Promise<void> {
    await dropOrphans();
    this.#kv.put<Pass>('reindex', { media: false, afterId: 0, left: await count(INDEXED) });
  }

  /** For when what is stored is known to be missing or outdated. */
  async markAll(): Promise<void> {
    await dropOrphans();
    await env.DB.prepare(`UPDATE files SET pending = 1 WHERE ${INDEXED}`).run();
    this.#kv.delete('reindex');
  }

  async size(): Promise<number> {
    return (await count('pending = 1')) + Math.max(this.#pass?.left ?? 0, 0);
  }

  async isEmpty(): Promise<boolean> {
    return !this.#pass && !(await env.DB.prepare('SELECT 1 FROM files WHERE pending = 1 LIMIT 1').first());
  }

  /** The next files that pass the test, all texts or all media. Undefined if nothing is left to do. */
  async next(most: number, isInSight: (path: string) => boolean): Promise<Portion | undefined> {
    const marked = await env.DB.prepare('SELECT path FROM files WHERE pending = 1 LIMIT ?')
      .bind(most)
      .raw<[string]>();
    const pending = marked.flat().filter(isInSight);
    const texts = pending.filter((path) => kindOf(path) !== 'media');
    if (pending.length > 0) return { paths: texts.length > 0 ? texts : pending, finish() {} };
    const pass = this.#pass;
    if (!pass) return undefined;

    const wanted = pass.media ? "sha IS NOT NULL AND path NOT LIKE '%.md'" : INDEXED;
    const rows = await env.DB.prepare(
      `SELECT id, path FROM files WHERE id > ? AND ${wanted} ORDER BY id LIMIT ?`,
    )
      .bind(pass.afterId, most)
      .raw<[id: number, path: string]>();
    const own = rows.filter(([, path]) => (kindOf(path) === 'media') === pass.media && isInSight(path));
    const finish = (done: Set<string>) => {
      const stop = own.findIndex(([, path]) => !done.has(path));
      const left = pass.left - (stop < 0 ? own.length : stop);
      if (stop >= 0) this.#kv.put('reindex', { ...pass, left, afterId: own[stop]![0] - 1 });
      else if (rows.length === most) this.#kv.put('reindex', { ...pass, left, afterId: rows.at(-1)![0] });
      else if (!pass.media) this.#kv.put('reindex', { media: true, left, afterId: 0 });
      else this.#kv.delete('reindex');
    };
    if (own.length > 0) return { paths: own.map(([, path]) => path), isReview: true, finish };
    finish(new Set());
    // The next step goes on from there, so that no step makes more queries than it may.
    return { paths: [], finish() {} };
  }

  get #pass(): Pass | undefined {
    return this.#kv.get<Pass>('reindex');
  }
}

async function count(condition: string): Promise<number> {
  return (await env.DB.prepare(`SELECT count(*) AS n FROM files WHERE ${condition}`).first<number>('n'))!;
}

async function dropOrphans(): Promise<void> {
  await env.DB.batch(
    [
      'DELETE FROM search_spelling WHERE id NOT IN (SELECT id FROM files)',
      'DELETE FROM search WHERE rowid NOT IN (SELECT id FROM files)',
    ].map((statement) => env.DB.prepare(statement)),
  );
}
