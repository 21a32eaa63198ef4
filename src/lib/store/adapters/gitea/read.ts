import { blobId } from '../../blob-id.ts';
import { notFound, nullIfMissing, toContent } from '../../content.ts';
import { ContentNotFoundError } from '../../errors.ts';
import { isStoredAs, mayBePointer } from '../../lfs-pointer.ts';
import type { Content, FileVersion, ReadOptions } from '../../types.ts';
import { encodePath, refusalOf } from '../hosted/requests.ts';
import { fromBase64 } from '../hosted/base64.ts';
import { readHead, type Branch } from './branch.ts';
import { readResolved, resolveBlob, type Place } from './lfs.ts';

export interface Entry {
  sha: string;
  type?: string;
  /** Base64. Null or empty for a file of more than 10 MiB. */
  content: string | null;
}

/** Undefined if there is no such path, or no such route. Unlike `contents`, it does not walk the history for a last commit. */
async function lookUpLean({ client }: Branch, path: string, ref: string, signal?: AbortSignal) {
  type Answer = { file_contents?: Entry; dir_contents?: Entry[] } | undefined;
  const query = { ref, includes: 'file_content' };
  const found = await client
    .json<Answer>(`contents-ext/${encodePath(path)}`, { query, signal })
    .catch(nullIfMissing);
  return found?.file_contents ?? found?.dir_contents;
}

/** What is at a path in a commit or branch. Gitea answers for a folder with an array. */
export async function lookUp(branch: Branch, path: string, ref: string, signal?: AbortSignal) {
  const lean = branch.lacksLeanRead ? undefined : await lookUpLean(branch, path, ref, signal);
  if (lean) return lean;
  try {
    const found = await branch.client.json<Entry | Entry[]>(`contents/${encodePath(path)}`, {
      query: { ref },
      signal,
    });
    branch.lacksLeanRead = true;
    return found;
  } catch (error) {
    if (!(error instanceof ContentNotFoundError)) throw error;
    // Any other 404 may be about the repository or the branch, and then this throws.
    if (!refusalOf(error).said?.includes('[id: , rel_path:')) await readHead(branch, signal);
    return null;
  }
}

export function isFile(entry: Entry | Entry[] | null): entry is Entry {
  return entry !== null && !Array.isArray(entry) && entry.type === 'file';
}

/** The bytes, if they are those of the blob `sha`. */
async function verified(data: Uint8Array, sha: string): Promise<Uint8Array | null> {
  return (await blobId(data)) === sha ? data : null;
}

export async function readFile(branch: Branch, path: string, options: ReadOptions = {}): Promise<Content> {
  const { sha, commit, signal } = options;
  if (sha) {
    const data = await readVersion(branch, { path, sha }, signal);
    if (data) return toContent({ path, sha }, data);
  } else {
    const place = { path, ref: commit ?? branch.name, signal };
    const entry = await lookUp(branch, path, place.ref, signal);
    const blob = isFile(entry) && (await bytesOf(branch, entry, place));
    if (blob) return toContent({ path, sha: entry.sha }, await resolveBlob(branch.client, blob, place));
  }
  throw notFound(path, sha ?? commit);
}

/** The commit to ask `media` for, if the last listing shows this version and it has the size of an LFS pointer. */
export function suspectIn({ snapshot }: Branch, { path, sha }: FileVersion): string | undefined {
  const listed = snapshot?.files.get(path);
  return listed?.sha === sha && mayBePointer(listed.size) ? (snapshot?.head ?? undefined) : undefined;
}

async function readVersion(branch: Branch, file: FileVersion, signal?: AbortSignal) {
  const { path, sha } = file;
  const ref = suspectIn(branch, file);
  // One request, whether it is a pointer or not.
  const direct = ref && (await readResolved(branch.client, { path, ref, signal }));
  if (direct && (await isStoredAs(direct, sha))) return direct;
  const blob = await readBlob(branch, file, signal);
  return blob && resolveBlob(branch.client, blob, { path, ref: ref ?? branch.name, signal });
}

/** As git holds it: an LFS pointer stays a pointer. */
export async function readBlob(branch: Branch, { path, sha }: FileVersion, signal?: AbortSignal) {
  let entry;
  try {
    entry = await branch.client.json<Entry>(`git/blobs/${sha}`, { signal });
  } catch (error) {
    // An unknown blob is a 400.
    const { status } = refusalOf(error);
    if (status === 404) await readHead(branch, signal);
    else if (status !== 400) throw error;
    return null;
  }
  return bytesOf(branch, { ...entry, sha }, { path, ref: branch.name, signal });
}

async function bytesOf(
  { client }: Branch,
  { sha, content }: Entry,
  { path, ref, signal }: Place,
): Promise<Uint8Array | null> {
  const inline = await verified(fromBase64(content ?? ''), sha);
  if (inline) return inline;
  const raw = await client
    .send(`raw/${encodePath(path)}`, { query: { ref }, signal }, (response) => response.arrayBuffer())
    .catch(nullIfMissing);
  return raw && verified(new Uint8Array(raw), sha);
}
