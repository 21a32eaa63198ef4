import { addressKey, addressOf } from '../document/address.ts';
import type { Fault } from '../document/read-entry.ts';
import type { FileRecord } from './file-record.ts';
import { holdsAddress, keyOfFile } from './holders.ts';

export interface Problem extends Fault {
  path: string;
}

export const byPath = (a: { path: string }, b: { path: string }) =>
  a.path < b.path ? -1 : a.path > b.path ? 1 : 0;

/** The file behind each address, readable or not, by `addressKey`. */
export function filesByAddress<File extends { path: string }>(files: Iterable<File>): Map<string, File> {
  const holders = new Map<string, File>();
  for (const file of files) {
    const key = keyOfFile(file.path);
    if (!key) continue;
    const holder = holders.get(key);
    if (!holder || holdsAddress(file.path, holder.path)) holders.set(key, file);
  }
  return holders;
}

/** Every file's own faults, and the files that lost their slug to another. */
export function listProblems(records: Iterable<FileRecord>, holders: Map<string, FileRecord>): Problem[] {
  const problems: Problem[] = [];
  const holding = new Set(holders.values());
  for (const record of records) {
    const { path } = record;
    for (const { severity, line, message } of record.faults ?? []) {
      problems.push({ path, severity, line, message: `Line ${line}: ${message}` });
    }
    if (!record.faults && Object.keys(record.kept?.values ?? {}).length > 0) {
      const message = 'The file is empty, so what it last said still holds. Write it again, or delete it.';
      problems.push({ path, severity: 'warning', line: 1, message });
    }
    const address = holding.has(record) ? undefined : addressOf(path);
    if (!address) continue;
    const holder = holders.get(addressKey(address))!.path;
    const message = `Duplicate slug "${address.slug}": ${holder} has it too, so this file is hidden. Rename one of them.`;
    problems.push({ path, severity: 'error', line: 1, message });
  }
  return problems.sort(byPath);
}
