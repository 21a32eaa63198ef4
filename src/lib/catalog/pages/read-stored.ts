import buildId from 'virtual:orrery-build-id';
import { check, readStatus } from '../status.ts';
import { idOf, isCurrent, type Head, type Page } from './page.ts';

const PAGE = { columns: 'head, body', join: 'LEFT JOIN pages ON pages.id = ?2' };

/** One write of the whole takes a fifth less CPU time than a pipe. */
async function inflate(base64: string): Promise<Uint8Array<ArrayBuffer>> {
  const packed = Uint8Array.fromBase64(base64);
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const [bytes] = await Promise.all([new Response(readable).bytes(), writer.write(packed), writer.close()]);
  return bytes;
}

/** A page that this build has stored and that is still right. One query reads it and what has changed since. */
export async function readStoredPage(url: string): Promise<Page | undefined> {
  const row = await check((desk) =>
    readStatus<{ head: string | null; body: string }>(desk, { ...PAGE, value: idOf(url) }),
  );
  if (!row?.head) return undefined;
  try {
    const { build, ...head } = JSON.parse(row.head) as Head;
    if (build !== buildId || head.url !== url || !isCurrent(head)) return undefined;
    return { ...head, headers: new Headers(head.headers), body: await inflate(row.body) };
  } catch (error) {
    console.error(`The stored copy of ${url} cannot be read, and is made again.`, error);
    return undefined;
  }
}
