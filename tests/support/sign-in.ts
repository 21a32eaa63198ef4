import { ADMIN_TOKEN } from './site.ts';

/** Signs a browser context in. */
export async function signIn(_site, context, _user) {
  await context.setExtraHTTPHeaders({ authorization: `Bearer ${ADMIN_TOKEN}` });
}
