import { toContent } from '../../content.ts';
import { blobRequest, blobsIn, canReadPacks } from '../../git-pack.ts';
import { LFS_LIMIT, parsePointer } from '../../lfs-pointer.ts';
import { createByteReader } from '../../streams/bytes.ts';
import type { Content, FileInfo, FileVersion, ReadManyOptions } from '../../types.ts';
import { BATCH_BYTES } from '../define-adapter.ts';
import { readArchive } from './archive.ts';
import type { Branch } from './branch.ts';
import { peekAtObject, readResolved, resolveBlob } from './lfs.ts';
import { readBlob, suspectIn } from './read.ts';

/** Leaves a caller on the Free plan half of its 50 subrequests. */
const DEFAULT_REQUESTS = 25;
const AT_ONCE = 4;
const PACK_FILES = 1000;
const ARCHIVE_REPOSITORY_BYTES = 64 * 1024 * 1024;

interface Batch {
  branch: Branch;
  signal?: AbortSignal;
  requestsLeft: number;
  bytesLeft: number;
  found: Map<string, Uint8Array | null>;
}

/**
 * As one pack from git itself, else from the archive if that saves requests; the rest blob by blob. None of the three
 * looks at the history. Gitea's own route for many files, `file-contents`, walks it for each of them.
 */
export async function readMany(branch: Branch, files: FileVersion[], options: ReadManyOptions = {}) {
  const { signal, maxRequests = DEFAULT_REQUESTS } = options;
  const requestsLeft = Math.max(1, maxRequests);
  const batch: Batch = { branch, signal, requestsLeft, bytesLeft: BATCH_BYTES, found: new Map() };
  if (options.peek && suspectIn(branch, files[0]!)) return peekAt(batch, files);
  const wanted = withinMemory(branch, files.slice(0, PACK_FILES));
  if (!(await viaPack(batch, wanted))) await viaArchive(batch, wanted);
  await viaBlobs(batch, wanted);

  const contents: (Content | null)[] = [];
  for (const file of files) {
    let data = batch.found.get(file.sha);
    if (data === undefined) break;
    if (data && parsePointer(data)) {
      if (contents.length > 0 && (batch.requestsLeft <= 0 || batch.bytesLeft <= 0)) break;
      const ref = suspectIn(branch, file) ?? branch.name;
      data = await resolveBlob(branch.client, data, { path: file.path, ref, signal });
      batch.requestsLeft--;
      batch.bytesLeft -= data.length;
    }
    contents.push(data && toContent(file, data));
  }
  return contents;
}

/** The start of each file that may be an LFS pointer, which shows whether its object is there without fetching it. */
async function peekAt(batch: Batch, files: FileVersion[]): Promise<(Content | null)[]> {
  const { branch, signal } = batch;
  // The first file must be answered, which may take all that is left.
  if (batch.requestsLeft > 3)
    await viaPack(batch, files.filter((file) => suspectIn(branch, file)).slice(0, PACK_FILES));
  const contents: (Content | null)[] = [];
  for (const file of files) {
    const ref = suspectIn(branch, file);
    if (!ref || (contents.length > 0 && batch.requestsLeft < (batch.found.has(file.sha) ? 2 : 3))) break;
    if (!batch.found.has(file.sha)) await viaBlobs(batch, [file]);
    let data = batch.found.get(file.sha) ?? null;
    const pointer = data && parsePointer(data);
    if (pointer && pointer.size <= LFS_LIMIT.bytes) {
      const start = await peekAtObject(branch.client, pointer.oid, signal);
      batch.requestsLeft -= start ? 1 : 2;
      data = start ?? (await readResolved(branch.client, { path: file.path, ref, signal }, true)) ?? data;
    }
    contents.push(data && toContent(file, data));
  }
  return contents;
}

function withinMemory({ snapshot }: Branch, files: FileVersion[]): FileVersion[] {
  let bytes = 0;
  return files.filter(
    ({ path }, index) => (bytes += snapshot?.files.get(path)?.size ?? 0) <= BATCH_BYTES || !index,
  );
}

function keep(batch: Batch, sha: string, data: Uint8Array | null): void {
  batch.found.set(sha, data);
  batch.bytesLeft -= data?.length ?? 0;
}

/** Returns whether the server sent a pack. One request is kept back, so that the first file is always answered. */
async function viaPack(batch: Batch, files: FileVersion[]): Promise<boolean> {
  const { branch, signal } = batch;
  if (files.length <= 2 || batch.requestsLeft < 2 || !canReadPacks()) return false;
  batch.requestsLeft--;
  const headers = { 'content-type': 'application/x-git-upload-pack-request', 'git-protocol': 'version=2' };
  const request = {
    method: 'POST',
    headers,
    body: blobRequest(new Set(files.map(({ sha }) => sha))),
    signal,
  } as const;
  // Git over HTTP can be switched off, and one unknown id fails the whole request.
  const found = await branch.client
    .git('git-upload-pack', request, async ({ body }) => blobsIn(await startOf(body!), BATCH_BYTES))
    .catch(() => undefined);
  for (const [sha, data] of found ?? []) keep(batch, sha, data);
  return found !== undefined;
}

/** The sizes of files that were never listed are not known in advance. */
async function startOf(body: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks = body.values();
  const start = await createByteReader(chunks).take(BATCH_BYTES * 1.25);
  await chunks.return?.();
  return start;
}

async function viaArchive(batch: Batch, files: FileVersion[]): Promise<void> {
  const { branch, signal } = batch;
  const { head, files: tree } = branch.snapshot ?? {};
  if (!head || !tree || batch.requestsLeft < 2 || files.length <= batch.requestsLeft) return;
  if ([...tree.values()].reduce((sum, { size }) => sum + size, 0) > ARCHIVE_REPOSITORY_BYTES) return;
  const wanted = files
    .map(({ path }) => tree.get(path))
    .filter((file): file is FileInfo => file !== undefined);
  batch.requestsLeft--;
  // Archives can be switched off or kept in object storage. If Gitea itself is at fault, the blobs will say so.
  const found = await readArchive(branch.client, head, wanted, signal).catch(() => []);
  for (const [sha, data] of found) keep(batch, sha, data);
}

async function viaBlobs(batch: Batch, files: FileVersion[]): Promise<void> {
  const missing = new Map(files.filter(({ sha }) => !batch.found.has(sha)).map((file) => [file.sha, file]));
  const queue = [...missing.values()].slice(0, batch.requestsLeft);
  do {
    const wave = queue.splice(0, AT_ONCE);
    batch.requestsLeft -= wave.length;
    await Promise.all(
      wave.map(async (file) => keep(batch, file.sha, await readBlob(batch.branch, file, batch.signal))),
    );
  } while (queue.length > 0 && batch.bytesLeft > 0);
}
