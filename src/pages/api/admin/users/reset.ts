import { makeLink } from '../../../../lib/auth/account-links.ts';
import { accountLink, idRequest } from '../../../../lib/auth/requests.ts';
import { findUser } from '../../../../lib/auth/users.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const POST = defineEndpoint({
  summary: 'Make a link with which a user sets a new password',
  body: idRequest,
  response: accountLink,
  handle: async ({ body, url }) => makeLink(await findUser(body.id), url.origin),
});
