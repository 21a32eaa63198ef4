import { replaceSecret } from '../../../../../features/webhooks/server/webhook-store.ts';
import { withSecret } from '../../../../../features/webhooks/server/webhook.ts';
import { defineEndpoint } from '../../../../../lib/platform/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Give a webhook a new secret. The former one signs too, for a day.',
  response: withSecret,
  handle: ({ params }) => replaceSecret(params.id!),
});
