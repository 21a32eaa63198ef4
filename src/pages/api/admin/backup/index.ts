import { snapshotSchema } from '../../../../lib/backup/format.ts';
import { readSnapshot } from '../../../../lib/backup/read-backup.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: "Start a backup: everything that isn't in git, with the first page of each table",
  response: snapshotSchema,
  handle: readSnapshot,
});
