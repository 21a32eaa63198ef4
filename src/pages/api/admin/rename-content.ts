import { edit } from '../../../lib/editorial/edit.ts';
import { renameRequest, written } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Give an entry another slug; the old address redirects',
  body: renameRequest,
  response: written,
  handle: ({ body, user }) => edit('renameEntry', body, user),
});
