import * as z from 'zod';
import { contentsSchema, planSchema } from '../../../../lib/backup/format.ts';
import { beginRestore } from '../../../../lib/backup/restore.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Begin a restore; nothing changes until it is committed',
  body: contentsSchema.omit({ kv: true }).extend({ dryRun: z.boolean().default(false) }),
  response: planSchema,
  handle: ({ body }) => beginRestore(body, body.dryRun),
});
