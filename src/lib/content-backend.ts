import { waitUntil } from 'cloudflare:workers';
import { isPublic, toEntry, type Entry } from './catalog/entry.ts';
import { storedBytes } from './catalog/stored-bytes.ts';
import { getCatalog } from './content-api.ts';
import { ContentNotFoundError } from './store/errors.ts';
import { parsePointer, refusePointer } from './store/lfs-pointer.ts';
import type { ContentStore } from './store/store.ts';
import type { FileVersion } from './store/types.ts';
import { decodeText } from './document/encoding.ts';
import type { ParsedDocument } from './document/parse-document.ts';
import { readDocument } from './document/read-document.ts';
import { readEntry } from './document/read-entry.ts';
import { backendName } from './platform/backend-name.ts';
import { env } from './platform/env.ts';
import { loadStoragePlugins } from './platform/storage-plugins.ts';

let store: ContentStore | undefined;
const dataFiles = new Map<string, { sha: string; text: string }>();

/** The site's files themselves. Write through `edit`, never here: it queues writes and updates the catalog. */
export async function getStore(): Promise<ContentStore> {
  const { openStore } = await import('./platform/open-store.ts');
  return (store ??= await openStore(await loadStoragePlugins()));
}

/**
 * For a Desk that starts. This module outlives a Desk that is reset, and an adapter may hold that one's promises,
 * which never settle: its queue of commits, for one.
 */
export function reopenStore(): void {
  store = undefined;
}

/** One version of an entry or data file: from D1's copy, and from the backend only if that hasn't been made yet. */
export async function readContentFile({ path, sha }: FileVersion): Promise<Uint8Array> {
  const copy = await storedBytes(sha).catch((error: unknown) => console.error(error));
  return copy ?? (await (await getStore()).read(path, { sha })).data;
}

/** An entry's front matter and body. */
export async function readEntryDocument(entry: Entry): Promise<ParsedDocument> {
  try {
    return readDocument(decodeText(await readContentFile(entry)).text);
  } catch (error) {
    if (!(error instanceof ContentNotFoundError)) throw error;
    // The file changed a moment ago and the old version is gone. The new one will do, unless it is meant to be hidden.
    const { data, metadata } = await (await getStore()).read(entry.path);
    const { meta, document } = readEntry(entry, data);
    const now = Date.now();
    const shown =
      meta &&
      (isPublic(toEntry({ ...metadata, ...meta }, getCatalog().surroundings(entry.path)), now) ||
        !isPublic(entry, now));
    if (!shown) throw error;
    return document!;
  }
}

/** The text of a file in `data/`, from memory after the first time. Undefined if the site has no such file. */
export async function readDataFile(name: string): Promise<{ text: string; sha: string } | undefined> {
  const file = getCatalog().records.get(`data/${name}`);
  if (!file) return undefined;
  const known = dataFiles.get(name);
  if (known?.sha === file.sha) return known;
  const read = { sha: file.sha, text: decodeText(await readContentFile(file)).text };
  dataFiles.set(name, read);
  return read;
}

export const mediaKey = (sha: string) => `media:${sha}`;

/** An image or other media file. What comes from Gitea is kept in KV, to be served while Gitea is down. */
export async function readMedia({ path, sha }: FileVersion): Promise<Uint8Array> {
  const remote = backendName() !== 'fs';
  const kept = remote && (await env.KV.get(mediaKey(sha), 'arrayBuffer').catch(() => null));
  // Release 0.1.0 kept LFS pointers too.
  if (kept && !parsePointer(new Uint8Array(kept))) return new Uint8Array(kept);
  const { data } = await (await getStore()).read(path, { sha });
  refusePointer(path, data, ContentNotFoundError);
  waitUntil(keepMedia(sha, data));
  return data;
}

export async function keepMedia(sha: string, data: Uint8Array): Promise<void> {
  if (backendName() === 'fs') return;
  // A file that is still in use is fetched again after it expires; a deleted one doesn't take up room for ever.
  const expirationTtl = 365 * 86_400;
  await env.KV.put(mediaKey(sha), data, { expirationTtl }).catch((error: unknown) => console.error(error));
}
