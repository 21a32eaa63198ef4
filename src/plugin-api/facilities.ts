// What a plugin's `store` and `site` do in the Worker. A sandboxed plugin's calls end here too, so no argument is trusted.
import * as z from 'zod';
import { sitePath } from '../features/extensions/server/contracts/card.ts';
import type { Facilities, PluginSite } from '../features/extensions/server/contracts/facilities.ts';
import { entryFor, maySee } from '../features/extensions/server/plugin-entry.ts';
import { storeOn } from '../features/extensions/server/store.ts';
import type { Grant } from '../features/extensions/server/installed.ts';
import type { Capability } from '../lib/catalog/plugin-settings.ts';
import { byPath } from '../lib/catalog/problems.ts';
import { getCatalog } from '../lib/content-api.ts';
import { addressOf } from '../lib/document/address.ts';
import { env } from '../lib/platform/env.ts';
import { shelfOf } from './stored-data.ts';

const paths = z.array(z.string()).max(1000);
const file = z.object({ path: z.string(), text: z.string() });

const ARGUMENTS = {
  entries: z
    .object({ paths: paths.optional(), after: z.string().default(''), limit: z.int().min(1).optional() })
    .prefault({}),
  unchanged: z.array(z.object({ path: z.string(), sha: z.string() })).max(1000),
  check: z.array(file).max(200),
  notify: z.object({
    level: z.enum(['info', 'success', 'warning', 'error']).default('info'),
    title: z.string().min(1),
    message: z.string().optional(),
    href: sitePath.optional(),
    role: z.enum(['member', 'admin']).optional(),
  }),
};

function siteFor({ id, granted, sandboxed }: Grant): PluginSite {
  function read<Value>(method: string, needs: Capability, schema: z.ZodType<Value>, given: unknown): Value {
    if (!granted.includes(needs) && !(needs === 'content' && granted.includes('drafts')))
      throw new Error(`site.${method} needs the capability "${needs}".`);
    const { data, error } = schema.safeParse(given);
    if (error) throw new Error(`site.${method} cannot take that: ${z.prettifyError(error)}`);
    return data;
  }
  const visible = (wanted: string[]) =>
    wanted.flatMap((path) => {
      const address = addressOf(path);
      const entry = address && getCatalog().entry(address);
      return entry?.path === path && maySee(granted, entry) ? entry : [];
    });
  return {
    async entries(options) {
      const { paths: wanted, after, limit } = read('entries', 'content', ARGUMENTS.entries, options);
      const all = wanted ? visible(wanted) : getCatalog().entries.filter((entry) => maySee(granted, entry));
      const left = all.filter(({ path }) => path > after).sort(byPath);
      return {
        entries: left.slice(0, limit).map(entryFor),
        skipped: all.length - left.length,
        total: all.length,
      };
    },
    async read(wanted) {
      const entries = visible(read('read', 'content', paths, wanted));
      return (await import('../features/check/server/read-batch.ts')).readBatch(entries);
    },
    // D1 is asked, since this isolate's catalog may be a save behind.
    async unchanged(given) {
      const files = read('unchanged', 'content', ARGUMENTS.unchanged, given);
      const asked = files.filter(({ path }) => granted.includes('drafts') || visible([path]).length > 0);
      const rows = await env.DB.prepare(
        `SELECT value ->> 'path' FROM json_each(?) AS asked WHERE NOT EXISTS
         (SELECT 1 FROM files WHERE files.path = asked.value ->> 'path' AND sha IS NOT asked.value ->> 'sha')`,
      )
        .bind(JSON.stringify(asked))
        .raw<[string]>();
      return rows.flat();
    },
    html: async (given) => (await import('./entry-html.ts')).entryHtml(read('html', 'content', file, given)),
    async check(given) {
      const files = read('check', 'drafts', ARGUMENTS.check, given);
      return (await import('./check-files.ts')).checkFiles(files);
    },
    async notify(given) {
      const { title, ...rest } = read('notify', 'workflow', ARGUMENTS.notify, given);
      const { notify } = await import('../features/notifications/server/notify.ts');
      await notify({ ...rest, title: sandboxed ? `Plugin ${id}: ${title}` : title });
    },
  };
}

export function facilitiesFor(grant: Grant): Facilities {
  return { store: storeOn(shelfOf(grant.id, grant.sandboxed)), site: siteFor(grant) };
}
