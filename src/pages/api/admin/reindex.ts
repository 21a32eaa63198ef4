import * as z from 'zod';
import { callDesk } from '../../../lib/desk/client.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Start rebuilding every derived table; follow it with /api/admin/sync until done',
  response: z.object({ done: z.boolean(), pending: z.number() }),
  handle: () => callDesk('reindex'),
});
