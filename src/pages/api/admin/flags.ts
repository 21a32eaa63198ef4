import * as z from 'zod';
import {
  flagReport,
  flagReportSchema,
  ownFlagSchema,
} from '../../../features/extensions/server/flags/report.ts';
import { removeFlag, saveFlag, switchFlags } from '../../../features/extensions/server/flags/change-flags.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'List the feature flags',
  response: flagReportSchema,
  handle: ({ user }) => flagReport(user),
});

export const POST = defineEndpoint({
  summary: 'Switch the named flags, and leave the others',
  body: z.object({
    flags: z
      .record(z.string(), z.boolean())
      .refine((flags) => Object.keys(flags).length > 0, 'Name at least one flag.'),
  }),
  response: flagReportSchema,
  handle: ({ body, user }) => switchFlags(body.flags, user),
});

export const PUT = defineEndpoint({
  summary: 'Add a flag, or change the given fields of one',
  body: ownFlagSchema,
  response: flagReportSchema,
  handle: ({ body, user }) => saveFlag(body, user),
});

export const DELETE = defineEndpoint({
  summary: 'Remove a flag of your own, which shows whatever it hid',
  query: z.object({ name: z.string() }),
  response: flagReportSchema,
  handle: ({ query, user }) => removeFlag(query.name, user),
});
