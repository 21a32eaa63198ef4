import type { HashedChange, Holdings } from '../../changes.ts';
import { ContentError } from '../../errors.ts';
import { isStoredAs, LFS_LIMIT, parsePointer, pointerTo } from '../../lfs-pointer.ts';
import { encodePath } from '../hosted/requests.ts';
import type { Branch } from './branch.ts';
import { isAtLeast, type GiteaClient } from './client.ts';

const [PARTIAL, SEE_OTHER] = [206, 303];
/** A photograph states its size after its camera's notes and its colour profile. */
const PEEK = { range: `bytes=0-${128 * 1024 - 1}` };

/** A path in a commit or branch. */
export interface Place {
  path: string;
  ref: string;
  signal?: AbortSignal;
}

/**
 * A file with its LFS pointer resolved, if it is one; with `peek`, only its start. Null if it is gone or too large.
 * Gitea answers with the pointer itself when it was never sent the object.
 */
export function readResolved(client: GiteaClient, { path, ref, signal }: Place, peek = false) {
  const headers = peek ? PEEK : undefined;
  const request = { query: { ref }, headers, signal, accept: SEE_OTHER };
  return client
    .send(`media/${encodePath(path)}`, request, async (answer) => {
      // With SERVE_DIRECT the object is in other storage, at a signed address that needs none of our credentials.
      const response =
        answer.status === SEE_OTHER
          ? await fetch(answer.headers.get('location') ?? '', { headers, signal }).catch(() => undefined)
          : answer;
      if (response?.ok && sizeOf(response) <= LFS_LIMIT.bytes)
        return new Uint8Array(await response.arrayBuffer());
      await response?.body?.cancel();
      return null;
    })
    .catch((error: unknown) => {
      // An object that Gitea's database lists and its storage lacks is an internal error.
      if (error instanceof ContentError && ['not_found', 'gitea_error'].includes(error.code)) return null;
      throw error;
    });
}

/** The start of an object, by its id. Unlike `media`, this walks no history. Undefined if it is missing, or the route is shut. */
export function peekAtObject(client: GiteaClient, oid: string, signal?: AbortSignal) {
  return client
    .git(`info/lfs/objects/${oid}`, { headers: PEEK, signal }, async (answer) => {
      // A proxy's own page would come with status 200.
      if (answer.status === PARTIAL) return new Uint8Array(await answer.arrayBuffer());
      return void (await answer.body?.cancel());
    })
    .catch(() => undefined);
}

function sizeOf({ headers }: Response): number {
  return Number(headers.get('content-range')?.split('/')[1] ?? headers.get('content-length'));
}

/** The file that a blob stands for: the blob itself, unless it is a pointer and Gitea has its object. */
export async function resolveBlob(client: GiteaClient, blob: Uint8Array, place: Place): Promise<Uint8Array> {
  const pointer = parsePointer(blob);
  if (!pointer || pointer.size > LFS_LIMIT.bytes) return blob;
  const data = await readResolved(client, place);
  // The path may hold another version by now.
  return data && (await pointerTo(data)).oid === pointer.oid ? data : blob;
}

/**
 * The moves of unchanged LFS files, if the server can make them without being sent the bytes. When a write fails,
 * Gitea 1.25 forgets each LFS object that it carried, even one that a committed pointer still needs.
 */
export async function movesToRename(
  branch: Branch,
  changes: HashedChange[],
  { shaOf }: Holdings,
  signal: AbortSignal,
) {
  const moves: HashedChange[] = [];
  for (const change of changes) {
    if (change.type !== 'move' || shaOf(change.from) === change.sha) continue;
    if (await isStoredAs(change.data, shaOf(change.from))) moves.push(change);
  }
  if (moves.length > 0 && branch.renames === undefined) {
    const { version } = await branch.client.json<{ version: string }>('/version', { signal });
    branch.renames = isAtLeast(version, 25) === true;
  }
  return branch.renames ? moves : [];
}
