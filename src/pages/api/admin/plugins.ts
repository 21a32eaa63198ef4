import * as z from 'zod';
import { getCatalog } from '../../../lib/content-api.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';
import { CAPABILITIES } from '../../../lib/plugins/capabilities.ts';
import { PLUGINS_FILE } from '../../../lib/plugins/settings.ts';
import { sitePlugins } from '../../../lib/plugins/site-plugins.ts';

const plugin = z.object({
  id: z.string(),
  name: z.string(),
  origin: z.string().optional(),
  version: z.string().optional(),
  description: z.string().optional(),
  state: z.enum(['active', 'failed', 'off']),
  error: z.string().optional(),
  granted: z.array(z.enum(CAPABILITIES)),
  withheld: z.array(z.enum(CAPABILITIES)),
});

export const GET = defineEndpoint({
  summary: 'The plugins of this build and how they fare, and the faults in data/plugins.json',
  response: z.object({
    plugins: z.array(plugin),
    faults: z.array(z.object({ line: z.number(), message: z.string() })),
  }),
  handle: async () => ({
    plugins: await sitePlugins().list(),
    faults: getCatalog().records.get(PLUGINS_FILE)?.faults ?? [],
  }),
});
