import { waitUntil } from 'cloudflare:workers';
import { markKept } from '../../lib/catalog/pages/reads.ts';
import { env } from '../../lib/platform/env.ts';

/** One that is still in use is made again; a deleted image's copies don't take up room for ever. */
const KEPT_SECONDS = 180 * 86_400;

/**
 * An image that is made once and kept in KV. `key` must name all that it is made from. Whether a reader may see it is
 * never kept: decide that before each call.
 */
export async function keptImage(
  key: string,
  make: () => Promise<Uint8Array<ArrayBuffer> | undefined>,
): Promise<BodyInit | undefined> {
  const name = `image:${key}`;
  const kept = await env.KV.get(name, 'arrayBuffer').catch(() => null);
  const made = kept ? undefined : await make();
  if (made) waitUntil(env.KV.put(name, made, { expirationTtl: KEPT_SECONDS }).catch(console.error));
  if (kept || made) markKept(name);
  return kept ?? made;
}
