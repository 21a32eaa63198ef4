import type { PluginStore } from 'orrery/plugin';

export interface Result {
  kind: 'probe' | 'flag' | 'finding';
  name: string;
  /** The JSON of a comment's attributes, or a finding's message. */
  detail: string;
  /** The outside link that a finding is about. */
  address?: string;
}

/** What one version of one file gave rise to. A file with nothing has no key. */
export interface Kept {
  sha: string;
  rows: (Result & { foundAt: number })[];
}

export interface LastRun {
  finishedAt: number;
  entries: number;
}

const PREFIX = 'file:';
const PAGE = 1000;

export async function keptFor(store: PluginStore, paths: string[]): Promise<Map<string, Kept>> {
  const kept = await store.getMany<Kept>(paths.map((path) => PREFIX + path));
  return new Map(Object.entries(kept).map(([key, value]) => [key.slice(PREFIX.length), value]));
}

export async function allKept(store: PluginStore): Promise<(Kept & { path: string })[]> {
  const all = [];
  for (let after = ''; ;) {
    const page = await store.list<Kept>({ prefix: PREFIX, after, limit: PAGE });
    all.push(...page.map(({ key, value }) => ({ ...value, path: key.slice(PREFIX.length) })));
    if (page.length < PAGE) return all;
    after = page.at(-1)!.key;
  }
}

const identity = ({ kind, name, detail }: Result) => `${kind} ${name} ${detail}`;

/** Makes these the files' results, and writes only what differs. One that was there before keeps its time. */
export async function keep(
  store: PluginStore,
  files: { path: string; sha: string | null; results: Result[] }[],
  before: Map<string, Kept>,
): Promise<void> {
  const changes = files.flatMap(({ path, sha, results }) => {
    const times = new Map(before.get(path)?.rows.map((row) => [identity(row), row.foundAt]));
    const distinct = new Map(results.map((result) => [identity(result), result]));
    const rows = [...distinct].map(([id, result]) => ({ ...result, foundAt: times.get(id) ?? Date.now() }));
    const value = rows.length > 0 ? { sha, rows } : null;
    return JSON.stringify(value) === JSON.stringify(before.get(path) ?? null) ? [] : [[PREFIX + path, value]];
  });
  await store.setMany(Object.fromEntries(changes));
}

export function* inGroups<Item>(items: Item[], size = 200): Generator<Item[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}
