import { Buffer } from 'node:buffer';
import * as z from 'zod';
import type { Message } from './protocol.ts';

const MOST_BYTES = 2_000_000;
const MOST_REDIRECTS = 5;

const request = z.object({
  url: z.string(),
  method: z.string(),
  redirect: z.string(),
  headers: z.array(z.tuple([z.string(), z.string()])),
  body: z.string().optional(),
});

/** "*.example.org" covers the names below example.org, and not that name itself. A port must be named. */
export function isAllowed({ protocol, host }: URL, hosts: string[]): boolean {
  const covers = (allowed: string) =>
    allowed.startsWith('*.') ? host.endsWith(allowed.slice(1)) : host === allowed;
  return /^https?:$/.test(protocol) && hosts.some(covers);
}

async function bodyOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    if ((size += chunk.length) > MOST_BYTES) throw new Error('The answer is larger than 2 MB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString('base64');
}

/** Makes a sandboxed plugin's request, if the owner allows its host and that of every redirect. */
export async function allowedFetch(
  given: unknown,
  hosts: string[],
  signal: AbortSignal,
): Promise<Message & { status: number; url: string }> {
  const { redirect, ...asked } = request.parse(given);
  let [url, { method, body }] = [new URL(asked.url), asked];
  const headers = new Headers(asked.headers);
  // It would choose another site on a shared server.
  headers.delete('host');
  for (let hops = 0; ; hops++) {
    if (!isAllowed(url, hosts))
      throw new Error(
        `It may not call ${url.host || url.protocol}. Add that to its "hosts" in data/plugins.json.`,
      );
    const bytes = body === undefined ? undefined : Buffer.from(body, 'base64');
    const response = await fetch(url, { method, headers, body: bytes, redirect: 'manual', signal });
    const { status } = response;
    const onward = status >= 300 && status < 400 && redirect === 'follow' && response.headers.get('location');
    if (!onward)
      return { status, url: url.href, headers: [...response.headers], body: await bodyOf(response) };
    await response.body?.cancel();
    if (hops === MOST_REDIRECTS) throw new Error(`${asked.url} redirects too often.`);
    const next = new URL(onward, url);
    if (next.origin !== url.origin) for (const name of ['authorization', 'cookie']) headers.delete(name);
    if (status < 307 && method !== 'HEAD') [method, body] = ['GET', undefined];
    url = next;
  }
}
