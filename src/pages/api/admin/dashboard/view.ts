import * as z from 'zod';
import { dashboardView, viewFor } from '../../../../lib/dashboard/view.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: "The caller's dashboard: its profile, tabs and widgets",
  query: z.object({ profile: z.string().optional() }),
  response: dashboardView,
  handle: ({ user, query }) => viewFor(user, query.profile),
});
