import { openedEntry, openEntry } from '../../../lib/editorial/open-entry.ts';
import { entryRef } from '../../../lib/editorial/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: "Read an entry's whole file",
  query: entryRef,
  response: openedEntry,
  handle: ({ query, user }) => openEntry(query, user),
});
