import { edit } from '../../../lib/editorial/edit.ts';
import { reviewRequest, written } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Record a review',
  body: reviewRequest,
  response: written,
  handle: async ({ body: { collection, slug, path, ...review }, user }) =>
    (await edit('patchEntries', { entries: [{ collection, slug, path }], review }, user))[0]!,
});
