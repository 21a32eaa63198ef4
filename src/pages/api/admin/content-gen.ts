import { generate } from '../../../lib/ai/lab/generate.ts';
import { generated, generateRequest } from '../../../lib/ai/lab/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Draft, expand or rewrite text, or suggest titles, descriptions or tags',
  body: generateRequest,
  response: generated,
  handle: ({ body, user, request }) => generate(body, user, request.signal),
});
