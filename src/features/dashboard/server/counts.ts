import * as z from 'zod';
import type { User } from '../../../lib/platform/user.ts';
import { env } from '../../../lib/platform/env.ts';
import { aiStatus } from '../../assistant/server/index.ts';
import { isApproved } from '../../review/index.ts';
import { entriesFor } from '../../review/server/index.ts';

export const countsSchema = z.object({
  posts: z.number(),
  journal: z.number(),
  reviewed: z.number(),
  needsWork: z.number(),
  drafts: z.number().nullable().describe('Null for a demo user, who sees no drafts.'),
  waiting: z.number().describe('Entries that are pending review or need work.'),
  uses: z
    .object({ ai: z.boolean(), infrastructure: z.boolean() })
    .describe('Whether the site has a model or a pipeline run, and a service or a deploy.'),
});

export type Counts = z.infer<typeof countsSchema>;

async function usesOfSite(): Promise<Counts['uses']> {
  const [{ configured }, found] = await Promise.all([
    aiStatus(),
    env.DB.prepare(
      `SELECT EXISTS (SELECT 1 FROM pipeline_runs) AS runs,
        EXISTS (SELECT 1 FROM services) OR EXISTS (SELECT 1 FROM deploy_runs) AS infrastructure`,
    ).first<{ runs: number; infrastructure: number }>(),
  ]);
  return { ai: configured || Boolean(found?.runs), infrastructure: Boolean(found?.infrastructure) };
}

/** A contributor's counts are of their own entries. */
export async function countEntries(user: User): Promise<Counts> {
  const [all, uses] = await Promise.all([entriesFor(user), usesOfSite()]);
  const entries = all
    .filter(({ facts }) => user.role !== 'contributor' || facts.own)
    .map(({ entry: { collection, draft, reviewed, needsWork }, facts: { waiting } }) => {
      return { collection, draft, reviewed, needsWork, waiting };
    });
  const count = (test: (entry: (typeof entries)[number]) => boolean | undefined) =>
    entries.filter(test).length;
  return {
    posts: count(({ collection }) => collection === 'posts'),
    journal: count(({ collection }) => collection === 'journal'),
    reviewed: count(isApproved),
    needsWork: count(({ needsWork }) => needsWork),
    drafts: user.role === 'demo' ? null : count(({ draft }) => draft),
    waiting: count(({ waiting, needsWork }) => waiting || needsWork),
    uses,
  };
}
