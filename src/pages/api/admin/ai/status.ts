import { aiStatus } from '../../../../lib/ai/site-model.ts';
import { aiStatusSchema } from '../../../../lib/ai/status.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'Which model is set. The provider is not contacted.',
  response: aiStatusSchema,
  handle: aiStatus,
});
