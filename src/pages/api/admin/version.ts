import * as z from 'zod';
import { readVersion } from '../../../lib/editorial/history.ts';
import { versionRef } from '../../../lib/editorial/requests.ts';
import { textOf } from '../../../lib/editorial/checks.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'Read one version of an entry',
  query: versionRef,
  response: z.object({ content: z.string() }),
  handle: async ({ query }) => ({ content: textOf(await readVersion(query.id)) }),
});
