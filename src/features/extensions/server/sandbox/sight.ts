// What a sandboxed plugin is shown, by its capabilities.
import type { Capability } from '../../../../lib/catalog/plugin-settings.ts';
import { addressOf } from '../../../../lib/document/address.ts';
import type { User } from '../../../../lib/platform/user.ts';
import type { CommandContext } from '../contracts/command.ts';
import { entryFor, maySee } from '../plugin-entry.ts';
import type { ChangedFile } from '../types.ts';

const PART_CHARACTERS = 2_000_000;

export const userFor = ({ id, name, role, via }: User): User => ({ id, name, role, via, email: '' });

export function contextFor(granted: Capability[], { user, catalog }: CommandContext) {
  const entries = catalog.entries.filter((entry) => maySee(granted, entry)).map(entryFor);
  return { user: userFor(user), catalog: { entries }, services: [] };
}

/** Entries alone, and their text only for a plugin that may read. The hidden ones have been taken out before. */
export function filesFor(granted: Capability[], files: ChangedFile[]): ChangedFile[] {
  const reads = granted.includes('content') || granted.includes('drafts');
  return files.flatMap(({ path, sha, text }) =>
    addressOf(path) ? { path, sha, ...(reads && { text }) } : [],
  );
}

export function* inParts(files: ChangedFile[]): Generator<ChangedFile[]> {
  let [part, size]: [ChangedFile[], number] = [[], 0];
  for (const file of files) {
    part.push(file);
    if ((size += file.text?.length ?? 0) < PART_CHARACTERS && file !== files.at(-1)) continue;
    yield part;
    [part, size] = [[], 0];
  }
}
