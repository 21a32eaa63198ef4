import * as z from 'zod';
import { listDeliveries, sendByHand } from '../../../../../features/webhooks/server/deliveries.ts';
import { deliverySchema } from '../../../../../features/webhooks/server/webhook.ts';
import { defineEndpoint } from '../../../../../lib/platform/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: "A webhook's latest 100 deliveries, newest first",
  response: z.object({ deliveries: z.array(deliverySchema) }),
  handle: async ({ params }) => ({ deliveries: await listDeliveries(params.id!) }),
});

export const POST = defineEndpoint({
  summary: 'Queue a test delivery, or an earlier one again',
  body: z.object({ resend: z.string().optional().meta({ description: "A delivery's id." }) }),
  response: z.object({ id: z.string() }),
  status: 202,
  handle: async ({ params, body }) => ({ id: await sendByHand(params.id!, body.resend) }),
});
