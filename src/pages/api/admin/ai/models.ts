import * as z from 'zod';
import { listModels } from '../../../../lib/ai/list-models.ts';
import { siteConfig } from '../../../../lib/ai/site-model.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'The models that the provider offers',
  response: z.object({ models: z.array(z.string()) }),
  handle: async () => ({ models: await listModels(await siteConfig()) }),
});
