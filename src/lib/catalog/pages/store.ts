import { gzipSync } from 'node:zlib';
import buildId from 'virtual:orrery-build-id';
import { env } from '../../platform/env.ts';
import { latest } from '../status.ts';
import { idOf, type Head, type Page } from './page.ts';

const DAY = 86_400_000;
/** A row takes 2 MB. */
const MOST_CHARS = 1_900_000;
/** The Free plan lets a site write 100,000 rows a day, and saving and signing in need them more. */
const MOST_A_DAY = 30_000;
/** Counting each write would double them, so one in so many counts for all. */
const COUNT_EVERY = 50;
/** Pages leave the last of the Free plan's 500 MB to the content. A larger database is on the Paid plan. */
const NEARLY_FULL = { from: 480e6, forImages: 485e6, to: 500e6 };

const today = () => Math.floor(Date.now() / DAY);

/** Keeps a page for other isolates. It never rejects: a page that is not stored is only made again. */
export async function storePage({ body, headers, ...rest }: Page): Promise<void> {
  // D1 sends bytes as a JSON list of numbers, which is slow.
  const packed = gzipSync(body).toString('base64');
  if (packed.length > MOST_CHARS) return;
  const head: Head = { ...rest, build: buildId, headers: [...headers] };
  // An image's row has no body, so it may have room that pages have not.
  const limit = rest.keptAt ? NEARLY_FULL.forImages : NEARLY_FULL.from;
  const mayGrow = latest.databaseBytes < limit || latest.databaseBytes > NEARLY_FULL.to;
  const statements = [
    env.DB.prepare(
      `INSERT INTO pages (id, until, head, body) SELECT ?1, ?2, ?3, ?4
       WHERE NOT EXISTS (SELECT 1 FROM page_writes WHERE day = ?5 AND count >= ${MOST_A_DAY})
         AND (?6 OR EXISTS (SELECT 1 FROM pages WHERE id = ?1))
       ON CONFLICT DO UPDATE SET until = ?2, head = ?3, body = ?4`,
    ).bind(idOf(rest.url), rest.until, JSON.stringify(head), packed, today(), Number(mayGrow)),
  ];
  if (Math.random() * COUNT_EVERY < 1)
    statements.push(
      env.DB.prepare(
        'INSERT INTO page_writes (day, count) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET count = count + ?2',
      ).bind(today(), COUNT_EVERY),
    );
  await env.DB.batch(statements).catch((error: unknown) => console.error(error));
}

export async function prunePages(): Promise<void> {
  await env.DB.batch([
    env.DB.prepare('DELETE FROM pages WHERE until < ?').bind(Date.now()),
    env.DB.prepare('DELETE FROM page_writes WHERE day < ?').bind(today()),
  ]);
}
