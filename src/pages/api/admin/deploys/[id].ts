import { readRun } from '../../../../lib/deploys/run-store.ts';
import { runSchema } from '../../../../lib/deploys/run.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'One run, with the output of its steps',
  response: runSchema,
  handle: ({ params }) => readRun(params.id!),
});
