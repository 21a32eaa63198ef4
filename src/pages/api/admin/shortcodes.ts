import * as z from 'zod';
import { pluginRendering } from '../../../features/extensions/server/hooks.ts';
import { siteRenderOptions } from '../../../lib/catalog/render-options.ts';
import { getPublished } from '../../../lib/content-api.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';
import { listShortcodes } from '../../../lib/render/list-shortcodes.ts';

export const GET = defineEndpoint({
  summary: "List the site's shortcodes, with their arguments",
  response: z.object({
    shortcodes: z.array(
      z.object({
        name: z.string(),
        aliases: z.array(z.string()).optional(),
        description: z.string(),
        arguments: z.array(z.object({ name: z.string(), required: z.boolean().optional() })),
        content: z
          .enum(['markdown', 'verbatim'])
          .optional()
          .meta({ description: 'What it takes up to a closing tag.' }),
        origin: z.enum(['built-in', 'plugin', 'site']),
      }),
    ),
  }),
  handle: async () => ({
    shortcodes: await listShortcodes({
      ...siteRenderOptions(getPublished()),
      ...(await pluginRendering(false)),
    }),
  }),
});
