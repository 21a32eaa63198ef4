import { addressOf, type ChangedFile, type Facilities } from 'orrery/plugin';
import { resultsOf } from './results-of.ts';
import { inGroups, keep, keptFor } from './results.ts';

/** Extracts the comments of changed entries. One that had findings is probed again, so that a fix clears them. */
export async function followChanges({ store, site }: Facilities, changed: ChangedFile[]): Promise<void> {
  for (const group of inGroups(changed.filter(({ path }) => addressOf(path)))) {
    const before = await keptFor(
      store,
      group.map(({ path }) => path),
    );
    const files = group.map(({ path, sha, text = '' }) => ({ path, sha, text }));
    const flawed = files.filter(
      ({ path, text }) => text && before.get(path)?.rows.some(({ kind }) => kind === 'finding'),
    );
    const reports = flawed.length > 0 ? await site.check(flawed) : [];
    const fresh = [];
    for (const file of files)
      fresh.push({
        ...file,
        results: await resultsOf(site, file, reports[flawed.indexOf(file)], before.get(file.path)),
      });
    await keep(store, fresh, before);
  }
}
