import * as z from 'zod';
import { checkedStep, checkStep, finding } from '../../../features/check/server/check-step.ts';
import { checkText } from '../../../features/check/server/check-text.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';
import { runningSite } from '../../../theme/serving/running-site.ts';
import { unsavedText } from '../../../theme/serving/preview-entry.ts';

export const GET = defineEndpoint({
  summary: 'Check the next files of the site, as `orrery check` does',
  query: z.object({ after: z.string().default('') }),
  response: checkedStep,
  handle: async ({ query }) => checkStep(await runningSite(), query.after),
});

export const POST = defineEndpoint({
  summary: 'Check a text as if it were published now. Nothing is saved.',
  body: unsavedText,
  response: z.object({ findings: z.array(finding) }),
  handle: async ({ body: { path, text } }) => ({
    findings: await checkText(await runningSite(), path, text),
  }),
});
