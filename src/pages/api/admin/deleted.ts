import * as z from 'zod';
import { deletedEntries } from '../../../lib/editorial/history.ts';
import { written } from '../../../lib/editorial/requests.ts';
import { toWritten } from '../../../lib/editorial/writer.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'List the deleted entries that can be restored',
  response: z.object({ entries: z.array(written.extend({ title: z.string(), deletedAt: z.string() })) }),
  handle: async () => ({
    entries: (await deletedEntries()).map(({ record, deletedAt }) => ({
      ...toWritten(record),
      title: record.title ?? record.path,
      deletedAt,
    })),
  }),
});
