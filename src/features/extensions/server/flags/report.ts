import * as z from 'zod';
import { getCatalog } from '../../../../lib/content-api.ts';
import { hiddenInAdmin } from '../../../../lib/platform/hideable.ts';
import { hasRole, type User } from '../../../../lib/platform/user.ts';
import { flagProblems } from './flags-in-force.ts';
import { listFlags, readFlags } from './read-flags.ts';

const names = z.array(z.string().trim().min(1).max(300)).max(100);
const lists = { links: names, collections: names, actions: names, widgets: names };

export const ownFlagSchema = z
  .object({
    enabled: z.boolean(),
    label: z.string().trim().max(80),
    description: z.string().trim().max(300),
    ...lists,
  })
  .partial()
  .extend({
    name: z
      .string()
      .trim()
      .regex(
        /^\p{L}[\p{L}\p{N}_-]{0,59}$/u,
        'Start with a letter, and use only letters, digits, "-" and "_".',
      ),
  });

const strings = z.array(z.string());
const hiddenSchema = z.object({ links: strings, collections: strings, actions: strings, widgets: strings });

export const flagReportSchema = z.object({
  flags: z.record(z.string(), z.boolean()),
  hidden: hiddenSchema
    .pick({ links: true, actions: true })
    .describe('What the flags that are off hide in the admin.'),
  definitions: z
    .array(
      hiddenSchema.partial().extend({
        name: z.string(),
        label: z.string(),
        description: z.string(),
        own: z.boolean().describe('Neither Orrery nor an enabled plugin declares it.'),
      }),
    )
    .describe('Empty unless the user is an admin.'),
  problems: z
    .array(z.string())
    .describe('What is wrong in data/flags.json. Empty unless the user is an admin.'),
});

export type FlagReport = z.infer<typeof flagReportSchema>;

export async function flagReport(user: User): Promise<FlagReport> {
  const catalog = getCatalog();
  const common = { flags: await readFlags(), hidden: hiddenInAdmin(catalog.hidden) };
  if (!hasRole(user, 'admin')) return { ...common, definitions: [], problems: [] };
  const all = listFlags();
  const definitions = all.map((flag) => {
    const { enabled: _, label = flag.name, description = '', ...rest } = flag;
    return { ...rest, label, description };
  });
  return { ...common, definitions, problems: flagProblems(catalog, all) };
}
