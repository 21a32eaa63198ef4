import { readOwnAccount } from '../../../../lib/auth/own-account.ts';
import { account, nameRequest, ownAccount } from '../../../../lib/auth/requests.ts';
import { changeUser } from '../../../../lib/auth/users.ts';
import { defineEndpoint } from '../../../../lib/http/endpoint.ts';

export const GET = defineEndpoint({
  summary: 'Your account',
  response: ownAccount,
  handle: ({ user }) => readOwnAccount(user),
});

export const PATCH = defineEndpoint({
  summary: 'Change your name',
  body: nameRequest,
  response: account,
  handle: ({ body, user }) => changeUser({ id: user.id, name: body.name }),
});
