import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { INDEX_VERSION, type ContentIndex } from '../../src/lib/catalog/content-index.ts';
import { kindOf, type FileRecord } from '../../src/lib/catalog/file-record.ts';
import { filesByAddress, listProblems } from '../../src/lib/catalog/problems.ts';
import { listFiles } from './list-files.ts';
import { readRecord, unreadableRecord } from './read-record.ts';
import { loadCache, saveCache, stampOf, type Stamped } from './record-cache.ts';

/** Describes every file of the site at `root`. With `cacheFile`, unchanged files are not read again. */
export function buildIndex(root: string, { cacheFile }: { cacheFile?: string } = {}): ContentIndex {
  const { paths, failures } = listFiles(root);
  const cache = cacheFile ? loadCache(cacheFile) : undefined;
  const stamped: Stamped[] = [];
  const records = paths.filter(kindOf).map((path): FileRecord => {
    try {
      const file = `${root}/${path}`;
      const stats = statSync(file);
      const stamp = stampOf(stats);
      const known = cache?.get(path);
      const record = known?.[0] === stamp ? known[1] : readRecord(file, path, stats.size);
      stamped.push([stamp, record]);
      return record;
    } catch (error) {
      return unreadableRecord(path, error);
    }
  });
  if (cacheFile) saveCache(cacheFile, stamped);

  const folders = failures.map(({ path, error }) => unreadableRecord(path, error));
  const content = {
    entries: records.filter((record) => record.title !== undefined),
    files: records.filter((record) => record.title === undefined),
    problems: listProblems([...records, ...folders], filesByAddress(records)),
  };
  const id = hash('sha1', `${INDEX_VERSION}${JSON.stringify(content)}`).slice(0, 16);
  return { version: INDEX_VERSION, id, ...content };
}
