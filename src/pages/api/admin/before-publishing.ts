import * as z from 'zod';
import { checkBeforePublishing, problem } from '../../../features/check/server/before-publishing.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';
import { runningSite } from '../../../theme/serving/running-site.ts';
import { appearance, appearanceOfUnsaved, unsavedText } from '../../../theme/serving/preview-entry.ts';

export const POST = defineEndpoint({
  summary: 'See how a text would look in search results and when shared, and what is wrong with it',
  body: unsavedText,
  response: z.object({
    appearance: appearance.optional().meta({ description: 'Left out if the front matter cannot be read.' }),
    problems: z.array(problem),
  }),
  handle: async ({ body, url }) => ({
    appearance: await appearanceOfUnsaved(body, url),
    problems: await checkBeforePublishing(await runningSite(), body.path, body.text),
  }),
});
