import { signIn } from '../../../features/accounts/server/passwords.ts';
import { done, signInRequest } from '../../../features/accounts/server/requests.ts';
import { announceFailedSignIns } from '../../../features/security/server/watch.ts';
import { defineEndpoint } from '../../../lib/platform/http/endpoint.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';

export const POST = defineEndpoint({
  summary: 'Sign in with a password, which sets the session cookie',
  body: signInRequest,
  response: done,
  handle: ({ request, body }) =>
    signIn(request, body).catch(async (error: unknown) => {
      if (error instanceof HttpError && error.status === 401) await announceFailedSignIns();
      throw error;
    }),
});
