import { signIn } from '../../../lib/auth/passwords.ts';
import { done, signInRequest } from '../../../lib/auth/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Sign in with a password, which sets the session cookie',
  body: signInRequest,
  response: done,
  handle: ({ request, body }) => signIn(request, body),
});
