import type { DurableObjectStorage } from '@cloudflare/workers-types';
import { createHash } from 'node:crypto';
import type { Change, Seen } from './changes.ts';

type Kv = DurableObjectStorage['kv'];

const PREFIX = 'seen:';

/** In 16 parts: one value could not hold a large site, and one for each entry would cost a row each to read. */
const keyOf = ({ path }: Seen) => PREFIX + createHash('sha1').update(path).digest('hex')[0];

export function readSurvey(kv: Kv): Seen[] {
  return [...kv.list<Seen[]>({ prefix: PREFIX })].flatMap(([, part]) => part);
}

/** Writes the parts that the changes touch. */
export function writeSurvey(kv: Kv, survey: Seen[], changes: Change[]): void {
  if (changes.length === 0) return;
  const parts = Map.groupBy(survey, keyOf);
  const touched = changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  for (const key of new Set(touched.map(keyOf))) kv.put(key, parts.get(key) ?? []);
}
