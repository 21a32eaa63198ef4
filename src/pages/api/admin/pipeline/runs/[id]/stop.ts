import { defineEndpoint } from '../../../../../../lib/http/endpoint.ts';
import { stopRun } from '../../../../../../lib/transcripts/runs/change-run.ts';
import { runSchema } from '../../../../../../lib/transcripts/runs/run.ts';

export const POST = defineEndpoint({
  summary: 'Stop a run, keeping what is done',
  response: runSchema,
  handle: ({ params, user }) => stopRun(params.id, user),
});
