import { edit } from '../../../lib/editorial/edit.ts';
import { deleteRequest, written } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Delete an entry',
  body: deleteRequest,
  response: written,
  handle: ({ body, user }) => edit('deleteEntry', body, user),
});
