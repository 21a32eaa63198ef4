import * as z from 'zod';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';
import { targetSchema } from '../../../../lib/transcripts/draft/draft.ts';
import { readUpload, uploadFields } from '../../../../lib/transcripts/runs/read-upload.ts';
import { runPipeline } from '../../../../lib/transcripts/runs/run-pipeline.ts';

export const POST = defineEndpoint({
  summary: 'Turn a transcript into a draft',
  form: uploadFields.extend({ file: z.file() }),
  response: z.object({ runId: z.string(), collection: targetSchema, slug: z.string() }),
  status: 201,
  handle: async ({ request, user }) => runPipeline(await readUpload(request), user),
});
