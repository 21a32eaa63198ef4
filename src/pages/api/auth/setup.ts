import * as z from 'zod';
import { setUp } from '../../../lib/auth/passwords.ts';
import { done, setupRequest } from '../../../lib/auth/requests.ts';
import { hasAdmin } from '../../../lib/auth/users.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Create the first admin, and sign in',
  body: setupRequest,
  response: done,
  handle: ({ request, body }) => setUp(request, body),
});

export const GET = defineEndpoint({
  summary: 'Whether the site still needs its first admin',
  response: z.object({ needed: z.boolean() }),
  handle: async () => ({ needed: !(await hasAdmin()) }),
});
