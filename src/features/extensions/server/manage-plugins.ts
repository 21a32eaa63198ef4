import * as z from 'zod';
import { CAPABILITIES, PLUGINS_FILE } from '../../../lib/catalog/plugin-settings.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';
import type { User } from '../../../lib/platform/user.ts';
import { patchDataFile } from '../../../lib/desk/write-file.ts';
import { sitePlugins } from './site-plugins.ts';
import { forgetFailures, standingFailures } from './failure-log.ts';
import { withPlugin } from './with-plugin.ts';

export const pluginReportSchema = z.object({
  plugins: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      origin: z.string().optional(),
      version: z.string().optional(),
      description: z.string().optional(),
      state: z.enum(['active', 'failed', 'off']),
      error: z.string().optional(),
      granted: z.array(z.enum(CAPABILITIES)),
      withheld: z.array(z.enum(CAPABILITIES)),
      sandboxed: z.boolean(),
      hosts: z.array(z.string()).meta({ description: 'What it may call from the sandbox.' }),
      configured: z.boolean().meta({ description: 'The site allows it a capability, for when it is on.' }),
    }),
  ),
  faults: z.array(z.object({ line: z.number(), message: z.string() })),
});

export type PluginReport = z.infer<typeof pluginReportSchema>;

export async function pluginReport(): Promise<PluginReport> {
  const host = sitePlugins();
  const [statuses, failures] = await Promise.all([host.list(), standingFailures()]);
  const plugins = statuses.map((status) => {
    const error = status.state === 'active' && failures.get(status.id);
    const { allow = [], sandboxed = false, hosts = [] } = host.settings[status.id] ?? {};
    return {
      ...status,
      configured: allow.length > 0,
      sandboxed,
      hosts,
      ...(error && { state: 'failed' as const, error }),
    };
  });
  return { plugins, faults: getCatalog().records.get(PLUGINS_FILE)?.faults ?? [] };
}

/** Runs none of the plugin's code, which may be what is failing. */
export async function switchPlugin(id: string, enabled: boolean, user: User): Promise<void> {
  if (!sitePlugins().knows(id)) throw new HttpError(404, 'not_found', `There is no plugin "${id}".`);
  const message = `Switch the plugin ${id} ${enabled ? 'on' : 'off'}`;
  await patchDataFile({ path: PLUGINS_FILE, message, patch: (text) => withPlugin(text, id, enabled) }, user);
  if (!enabled) await forgetFailures(id);
}
