import { counted, HttpError, type CommandResult, type Facilities, type PluginFile } from 'orrery/plugin';
import { countResults } from './list-probes.ts';
import { askFor, outsideUrl, type Asker } from './outside-links.ts';
import { resultsOf } from './results-of.ts';
import { allKept, inGroups, keep, keptFor, type LastRun, type Result } from './results.ts';

const MOST_OUTSIDE_LINKS = 50;

async function finish({ store, site }: Facilities, entries: number): Promise<CommandResult> {
  const kept = [];
  // What is left of files that changed or went while the plugin was off.
  for (const group of inGroups(await allKept(store))) {
    const current = new Set(await site.unchanged(group.map(({ path, sha }) => ({ path, sha }))));
    const stale = group.filter(({ path }) => !current.has(path));
    await keep(
      store,
      stale.map((file) => ({ ...file, results: [] })),
      new Map(stale.map((file) => [file.path, file])),
    );
    kept.push(...group.filter(({ path }) => current.has(path)));
  }
  await store.set('last-run', { finishedAt: Date.now(), entries } satisfies LastRun);
  const { findings } = countResults(kept);
  return {
    message: `Probed ${counted(entries, 'entry', 'entries')}: ${findings ? counted(findings, 'finding') : 'nothing found'}`,
    level: findings ? 'warning' : 'success',
    href: '/admin/probes?show=findings',
    announce: true,
  };
}

/**
 * Probes the next entries whose paths sort after `after`, and with an `asker` their outside links. A run keeps no state
 * that it needs, so one that is abandoned blocks nothing.
 */
export async function runBatch(facilities: Facilities, after: string, asker?: Asker): Promise<CommandResult> {
  const { store, site } = facilities;
  const { entries, skipped, total } = await site.entries({ after, limit: asker ? 20 : 200 });
  const files = await site.read(entries.map(({ path }) => path));
  const reports = await site.check(files);
  if (reports[0]?.unreadRules) throw new HttpError(422, 'bad_sanitize_rules', reports[0].unreadRules);

  // A request tells another site what is being written about, so a hidden entry's links are not asked for.
  const hidden = new Set(entries.flatMap((entry) => (entry.hidden ? entry.path : [])));
  const outside = files.map(({ path }, at) =>
    (asker && !hidden.has(path) ? reports[at]!.links : [])
      .map(({ address }) => ({ address, url: outsideUrl(address, asker!) ?? '' }))
      .filter(({ url }) => url)
      .slice(0, MOST_OUTSIDE_LINKS),
  );
  if (asker)
    await askFor(
      outside.flat().map(({ url }) => url),
      asker,
    );
  const waiting = outside.findIndex((links) => links.some(({ url }) => !asker!.known.has(url)));
  const done: PluginFile[] = waiting < 0 ? files : files.slice(0, waiting);

  // A file that was saved meanwhile is left to the change hook, which has the newer version.
  const current = new Set(await site.unchanged(done.map(({ path, sha }) => ({ path, sha }))));
  const before = await keptFor(store, [...current]);
  const fresh = [];
  for (const [at, file] of done.entries()) {
    if (!current.has(file.path)) continue;
    const results = await resultsOf(site, file, reports[at], asker ? undefined : before.get(file.path));
    const dead = outside[at]!.flatMap(({ address, url }): Result[] => {
      const detail = asker!.known.get(url);
      return detail ? [{ kind: 'finding', name: 'outside-links', detail, address }] : [];
    });
    fresh.push({ ...file, results: [...results, ...dead] });
  }
  await keep(store, fresh, before);

  const progress = { done: skipped + done.length, total };
  if (progress.done >= total) return { ...(await finish(facilities, total)), progress };
  const next = { after: done.at(-1)?.path ?? after };
  return { message: `Probed ${progress.done} of ${total} entries.`, next, progress };
}
