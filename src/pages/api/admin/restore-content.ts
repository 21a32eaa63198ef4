import { edit } from '../../../lib/editorial/edit.ts';
import { restoreRequest, written } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Restore a version of an entry, or a deleted entry',
  body: restoreRequest,
  response: written,
  handle: ({ body, user }) => edit('restoreEntry', body, user),
});
