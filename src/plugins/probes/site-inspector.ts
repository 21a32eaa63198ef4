import { getPublished } from '../../lib/content-api.ts';
import { env } from '../../lib/infra/env.ts';
import { createInspector, type Inspector } from './inspect.ts';

export async function siteInspector(): Promise<Inspector> {
  const view = getPublished();
  return createInspector({
    view,
    serves: async (path) =>
      path === '/' || (await env.ASSETS.fetch(`https://assets.invalid${path}`, { method: 'HEAD' })).ok,
  });
}
