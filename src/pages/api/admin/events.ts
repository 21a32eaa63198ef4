import type { APIContext } from 'astro';
import * as z from 'zod';
import { gate } from '../../../lib/auth/gate.ts';
import { defineEndpoint, validate } from '../../../lib/http/endpoint.ts';
import { openEventStream } from '../../../lib/notifications/event-stream.ts';

const resumePoint = z.object({
  after: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe('The last event id seen. Last-Event-ID does the same.'),
});

async function authenticate(request: Request, url: URL) {
  const context = { request, url, locals: {}, routePattern: '/api/admin/events' } as APIContext;
  return (await gate(context)) ? undefined : context.locals.user;
}

export const GET = defineEndpoint({
  summary: 'Follow notifications and content changes as server-sent events',
  query: resumePoint,
  response: 'text/event-stream',
  handle({ query, request, url, user }) {
    const { after } = validate(resumePoint, { after: request.headers.get('last-event-id') ?? query.after });
    return openEventStream({ user, after, currentUser: () => authenticate(request, url) });
  },
});
