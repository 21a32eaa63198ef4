import type { APIRoute } from 'astro';
import { answerPluginRoute } from '../../../features/extensions/server/routes.ts';
import { errorResponse } from '../../../lib/platform/http/http-error.ts';

export const ALL: APIRoute = ({ request, locals }) =>
  answerPluginRoute(request, locals.user!).catch(errorResponse);
