import * as z from 'zod';
import { contentsSchema } from '../../../../features/operations/server/backup/format.ts';
import { commitRestore } from '../../../../features/operations/server/backup/restore.ts';
import { reviewWebhooks } from '../../../../features/webhooks/server/courier-client.ts';
import { defineEndpoint } from '../../../../lib/platform/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: "Replace the site's state with a restore's rows, all at once",
  body: contentsSchema
    .omit({ migrations: true })
    .extend({ id: z.string(), counts: z.record(z.string(), z.number()) }),
  response: z.object({ restored: z.literal(true) }),
  async handle({ body }) {
    await commitRestore(body.id, body, body.counts);
    await reviewWebhooks();
    return { restored: true as const };
  },
});
