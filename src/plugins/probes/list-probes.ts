import { addressOf, z, type Facilities, type PluginStore } from 'orrery/plugin';
import { allKept, type Kept, type LastRun } from './results.ts';

export const probesQuery = z.object({
  show: z.enum(['comments', 'findings']).default('comments'),
  probe: z.string().optional(),
  limit: z.coerce.number().int().min(1).max(200).default(50),
  offset: z.coerce.number().int().min(0).default(0),
});

export const probeList = z.object({
  comments: z.number(),
  failed: z.number().meta({ description: 'The comments that say `status=fail`.' }),
  findings: z.number(),
  byProbe: z.record(z.string(), z.number()),
  lastRun: z.object({ finishedAt: z.string(), entries: z.number() }).nullable(),
  items: z.array(
    z.object({
      kind: z.enum(['probe', 'flag', 'finding']),
      name: z.string(),
      attributes: z.record(z.string(), z.string()).optional(),
      message: z.string().optional(),
      failed: z.boolean(),
      foundAt: z.string(),
      time: z.string().meta({ description: "A comment's `timestamp=`, or else when it was found." }),
      collection: z.string(),
      slug: z.string(),
      title: z.string(),
    }),
  ),
});

export type ProbeList = z.infer<typeof probeList>;

/** An ISO 8601 date or time, in UTC unless it says otherwise; or the seconds or milliseconds since 1970. */
function readTimestamp(text = ''): number | undefined {
  if (/^\d{9,13}(?:\.\d+)?$/.test(text)) return Number(text) * (Number(text) < 1e11 ? 1000 : 1);
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d[\d:.]*) ?(?:UTC|(Z|[+-]\d\d:?\d\d))?)?$/i.exec(text.trim()) ?? [];
  const instant = Date.parse(`${day}T${time}${zone.toUpperCase()}`);
  return Number.isNaN(instant) ? undefined : instant;
}

function described({ kind, name, detail, foundAt }: Kept['rows'][number]) {
  if (kind === 'finding') return { kind, name, message: detail, failed: false, foundAt, time: foundAt };
  const attributes = JSON.parse(detail) as Record<string, string>;
  const value = (wanted: string) =>
    Object.entries(attributes).find(([key]) => key.toLowerCase() === wanted)?.[1];
  const failed = /^(?:fail(?:ed|ure|ing)?|error)$/i.test(value('status') ?? '');
  return { kind, name, attributes, failed, foundAt, time: readTimestamp(value('timestamp')) ?? foundAt };
}

export function countResults(kept: Kept[]): Omit<ProbeList, 'items' | 'lastRun'> {
  const rows = kept.flatMap((file) => file.rows);
  const [found, comments] = [
    rows.filter(({ kind }) => kind === 'finding'),
    rows.filter(({ kind }) => kind !== 'finding'),
  ];
  const byProbe: Record<string, number> = {};
  for (const { name } of found) byProbe[name] = (byProbe[name] ?? 0) + 1;
  const failed = comments.filter((row) => described(row).failed).length;
  return { comments: comments.length, failed, findings: found.length, byProbe };
}

export async function overview(store: PluginStore) {
  const [kept, last] = await Promise.all([allKept(store), store.get<LastRun>('last-run')]);
  const lastRun = last ? { ...last, finishedAt: new Date(last.finishedAt).toISOString() } : null;
  return { kept, counts: { ...countResults(kept), lastRun } };
}

/** Newest first. */
export async function listProbes(
  { store, site }: Facilities,
  { show, probe, limit, offset }: z.infer<typeof probesQuery>,
): Promise<ProbeList> {
  const { kept, counts } = await overview(store);
  const page = kept
    .flatMap(({ path, rows }) =>
      rows
        .filter(
          ({ kind, name }) => (kind === 'finding') === (show === 'findings') && (probe ?? name) === name,
        )
        .map((row) => ({ ...described(row), path })),
    )
    .reverse()
    .sort((a, b) => b.time - a.time)
    .slice(offset, offset + limit);
  const { entries } = await site.entries({ paths: page.map(({ path }) => path) });
  const items = page.map(({ path, foundAt, time, ...item }) => {
    const address = addressOf(path)!;
    const title = entries.find((entry) => entry.path === path)?.title ?? address.slug;
    return {
      ...item,
      foundAt: new Date(foundAt).toISOString(),
      time: new Date(time).toISOString(),
      ...address,
      title,
    };
  });
  return { ...counts, items };
}
