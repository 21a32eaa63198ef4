import { addressOf } from '../../lib/document/address.ts';
import type { ChangedFile } from '../../lib/plugins/types.ts';
import { pathsWithFindings, replaceRows } from './probe-rows.ts';
import { rowsOf } from './rows-of.ts';

/** Extracts the comments of changed entries. One that had findings is probed again, so that a fix clears them. */
export async function followChanges(files: ChangedFile[]): Promise<void> {
  const entries = files.filter(({ path }) => addressOf(path));
  if (entries.length === 0) return;
  const flawed = await pathsWithFindings(entries.map(({ path }) => path));
  const probes = flawed.size > 0 ? await (await import('./site-inspector.ts')).siteInspector() : undefined;
  const rows = [];
  for (const file of entries)
    rows.push(await rowsOf(file, flawed.has(file.path) ? probes?.inspect : undefined));
  await replaceRows(rows);
}
