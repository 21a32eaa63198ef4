import { redeemLink } from '../../../lib/auth/passwords.ts';
import { done, redeemRequest } from '../../../lib/auth/requests.ts';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Set a password with the token of an invitation or a reset, and sign in',
  body: redeemRequest,
  response: done,
  handle: ({ request, body }) => redeemLink(request, body),
});
