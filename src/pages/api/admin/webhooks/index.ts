import * as z from 'zod';
import { reviewWebhooks } from '../../../../features/webhooks/server/courier-client.ts';
import { createWebhook, listWebhooks } from '../../../../features/webhooks/server/webhook-store.ts';
import { webhookInput, webhookSchema, withSecret } from '../../../../features/webhooks/server/webhook.ts';
import { defineEndpoint } from '../../../../lib/platform/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'The outgoing webhooks',
  response: z.object({ webhooks: z.array(webhookSchema) }),
  handle: async () => ({ webhooks: await listWebhooks() }),
});

export const POST = defineEndpoint({
  summary: 'Add an outgoing webhook',
  body: webhookInput,
  response: withSecret,
  status: 201,
  async handle({ body, url }) {
    const webhook = await createWebhook(body, url.origin);
    await reviewWebhooks();
    return webhook;
  },
});
