import * as z from 'zod';
import { editorPanelsFor } from '../../../features/extensions/server/pages.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: "The panels that plugins add to the caller's editor",
  response: z.object({
    panels: z.array(
      z.object({ id: z.string(), title: z.string(), plugin: z.string(), component: z.string() }),
    ),
  }),
  handle: async ({ user }) => ({ panels: await editorPanelsFor(user) }),
});
