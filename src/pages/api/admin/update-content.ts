import { edit } from '../../../lib/editorial/edit.ts';
import { updated, updateRequest } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: "Replace an entry's file, merging with changes made since baseSha",
  body: updateRequest,
  response: updated,
  handle: ({ body, user }) => edit('updateEntry', body, user),
});
