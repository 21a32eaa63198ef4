import * as z from 'zod';
import { reviewWebhooks } from '../../../../../features/webhooks/server/courier-client.ts';
import { deleteWebhook, updateWebhook } from '../../../../../features/webhooks/server/webhook-store.ts';
import { webhookInput, webhookSchema } from '../../../../../features/webhooks/server/webhook.ts';
import { defineEndpoint } from '../../../../../lib/platform/http/endpoint.ts';

export const PUT = defineEndpoint({
  summary: 'Change, pause or resume a webhook',
  body: webhookInput,
  response: webhookSchema,
  async handle({ params, body, url }) {
    const webhook = await updateWebhook(params.id!, body, url.origin);
    await reviewWebhooks();
    return webhook;
  },
});

export const DELETE = defineEndpoint({
  summary: 'Remove a webhook and its deliveries',
  response: z.object({ id: z.string() }),
  async handle({ params }) {
    await deleteWebhook(params.id!);
    await reviewWebhooks();
    return { id: params.id! };
  },
});
