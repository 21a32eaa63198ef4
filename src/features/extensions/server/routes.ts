import { decodePath } from '../../../lib/document/address.ts';
import { queryOf } from '../../../lib/platform/http/endpoint.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { readJson } from '../../../lib/platform/http/read-body.ts';
import { hasRole, type User } from '../../../lib/platform/user.ts';
import { accessOf } from './access.ts';
import { callRoute } from './call-route.ts';
import { blaming } from './failure.ts';
import { sitePlugins } from './site-plugins.ts';

/** The routes that plugins add, each with its whole path. */
export async function pluginRoutes() {
  const host = sitePlugins();
  return (await host.extensions('route')).map(({ plugin, extension: route }) => ({
    plugin,
    route,
    method: route.method ?? 'GET',
    path: ['/api/admin', host.addressOf(plugin), route.path].filter(Boolean).join('/'),
  }));
}

/** Answers a request that has passed the gate, and that none of Orrery's own routes took. */
export async function answerPluginRoute(request: Request, user: User): Promise<Response> {
  const url = new URL(request.url);
  const here = (await pluginRoutes()).filter(
    ({ path }) => path === decodePath(url.pathname).replace(/\/$/, ''),
  );
  const found = here.find(({ method }) => method === request.method);
  if (!found) {
    const missing = `The API has no ${request.method} ${url.pathname}.`;
    if (here.length === 0) throw new HttpError(404, 'no_such_route', missing);
    throw new HttpError(
      405,
      'wrong_method',
      `${missing} It takes ${here.map(({ method }) => method).join(', ')}.`,
    );
  }
  const { plugin, route, method } = found;
  if (!(await accessOf(user))(route) || (method !== 'GET' && !hasRole(user, 'contributor')))
    throw new HttpError(403, 'forbidden', 'This route is switched off, or is not open to your role.');
  const query = queryOf(url);
  const hasBody = method !== 'GET' && method !== 'DELETE' && request.body;
  const body = hasBody ? await readJson(request, { bytes: 2_000_000, label: '2 MB' }) : undefined;
  return Response.json((await blaming(plugin, () => callRoute(route, { query, body, user }))) ?? null);
}
