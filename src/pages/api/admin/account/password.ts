import { changePassword } from '../../../../lib/auth/passwords.ts';
import { done, passwordRequest } from '../../../../lib/auth/requests.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Change your password, and sign out your other browsers',
  body: passwordRequest,
  response: done,
  handle: ({ request, body, user }) => changePassword(request, body, user),
});
