import type { APIContext, MiddlewareNext } from 'astro';
import { refreshCatalog } from '../../../lib/catalog/live-catalog.ts';
import { decodePath } from '../../../lib/document/address.ts';
import { flagRefusal, readFlags, sitePlugins } from '../../extensions/server/index.ts';
import { errorResponse, HttpError } from '../../../lib/platform/http/http-error.ts';
import { authenticate } from './authenticate.ts';
import { leastRole } from './route-access.ts';
import { checkSameOrigin, isRead } from './same-origin.ts';
import { hasRole, type Role, type User } from '../../../lib/platform/user.ts';

const LIMITS: Partial<Record<Role, string>> = {
  demo: 'A demo account can only look at published entries.',
  contributor: 'A contributor can only write their own drafts, and ask for a review of them.',
};

function roleRefusal(user: User, { request, routePattern }: APIContext): HttpError | undefined {
  if (hasRole(user, leastRole(routePattern, isRead(request)))) return undefined;
  return new HttpError(403, 'forbidden', LIMITS[user.role] ?? 'Only an admin may do this.');
}

/** Stands before every admin route: who is asking, from which site, with which role, and is the feature on. */
export async function gate(context: APIContext, next: MiddlewareNext): Promise<Response> {
  const { request, url, locals, routePattern } = context;
  const path = decodePath(url.pathname);
  const isApi = /^\/+api\//i.test(path);
  try {
    // An editor sees their own save at once, whichever isolate made it.
    const [user] = await Promise.all([authenticate(request), refreshCatalog()]);
    if (!user) throw new HttpError(401, 'unauthenticated', 'Sign in, or send a valid bearer token.');
    locals.user = user;
    if (!isApi) Object.assign(locals, { flags: await readFlags(), pluginPages: sitePlugins().pages() });
    if (user.via !== 'token') checkSameOrigin(request);
    const refusal = roleRefusal(user, context) ?? (await flagRefusal([routePattern, path]));
    if (refusal) throw refusal;
  } catch (error) {
    if (isApi || !(error instanceof HttpError)) return errorResponse(error);
    if (!locals.user) {
      const back = url.pathname + url.search;
      return context.redirect(back === '/admin' ? '/login' : `/login?next=${encodeURIComponent(back)}`);
    }
    locals.refusal = error.message;
    return next('/admin/forbidden');
  }
  return next();
}
