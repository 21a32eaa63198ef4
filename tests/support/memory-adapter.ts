import { blobId } from '../../src/lib/store/blob-id.ts';
import type { ContentAdapter, FileInfo } from '../../src/lib/store/types.ts';
import {
  assignmentsOf,
  createKeyValueAdapter,
  type StoredFile,
} from '../../src/lib/store/adapters/key-value.ts';

/** Files in memory. Like git, it keeps every version that it has held, for `read({ sha })`. */
export function createMemoryAdapter(initial: Record<string, string | Uint8Array> = {}): ContentAdapter {
  const files = new Map<string, FileInfo>();
  const blobs = new Map<string, Uint8Array>();

  function put(path: string, { sha, data }: StoredFile): void {
    files.set(path, { path, sha, size: data.length });
    blobs.set(sha, data);
  }

  const ready = Promise.all(
    Object.entries(initial).map(async ([path, value]) => {
      const data = typeof value === 'string' ? new TextEncoder().encode(value) : new Uint8Array(value);
      put(path, { sha: await blobId(data), data });
    }),
  );

  return createKeyValueAdapter({
    name: 'memory',
    async get(path, version) {
      await ready;
      const sha = version ?? files.get(path)?.sha;
      const data = sha && blobs.get(sha);
      return sha && data ? { sha, data: new Uint8Array(data) } : undefined;
    },
    index: () => ready.then(() => [...files.values()]),
    async transact(makePlan) {
      await ready;
      const plan = makePlan([...files.values()]);
      for (const [path, file] of assignmentsOf(plan.changes)) {
        if (file) put(path, file);
        else files.delete(path);
      }
      return plan;
    },
  });
}
