import { validate } from '../../../lib/platform/http/endpoint.ts';
import type { Route } from './contracts/route.ts';

/** Checks a request against the route's schemas, in whichever isolate has them. */
export function callRoute(route: Route, { query, body, user }: Parameters<Route['handle']>[0]): unknown {
  return route.handle({
    query: route.query ? validate(route.query, query) : query,
    body: route.body ? validate(route.body, body) : body,
    user,
  });
}
