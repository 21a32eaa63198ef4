import { edit } from '../../../lib/editorial/edit.ts';
import { createRequest, written } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Create an entry',
  body: createRequest,
  response: written,
  status: 201,
  handle: ({ body, user }) => edit('createEntry', body, user),
});
