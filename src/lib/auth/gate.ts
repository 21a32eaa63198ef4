import type { APIContext } from 'astro';
import { errorResponse, HttpError } from '../http/http-error.ts';
import { sameSecret } from '../http/same-secret.ts';
import { env } from '../infra/env.ts';

/** Sets `locals.user`, or returns the refusal. */
export async function gate({ request, locals, url, redirect }: APIContext): Promise<Response | undefined> {
  const token = /^Bearer +(.+)$/i.exec(request.headers.get('authorization') ?? '')?.[1];
  if (token && (env.ADMIN_TOKEN ?? '').length >= 32 && (await sameSecret(token, env.ADMIN_TOKEN!))) {
    locals.user = {
      id: 'admin-token',
      name: 'Admin token',
      email: 'admin-token@orrery.invalid',
      role: 'admin',
      via: 'token',
    };
    return undefined;
  }
  if (!url.pathname.startsWith('/api/')) return redirect('/login');
  return errorResponse(new HttpError(401, 'unauthenticated', 'Sign in, or send a bearer token.'));
}
