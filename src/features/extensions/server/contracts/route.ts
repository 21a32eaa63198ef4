import type { ZodType } from 'zod';
import type { User } from '../../../../lib/platform/user.ts';
import type { Restricted } from './restricted.ts';

/** Below a plugin's own address: "" or "words/recent". */
export const SUBPATH = /^(?:[\w-]+(?:\/[\w-]+)*)?$/;

/** A JSON route of the admin's API. Its schemas check the request, and describe it in OpenAPI. */
export interface Route<Query = unknown, Body = unknown> extends Restricted {
  /** GET, unless it says otherwise. */
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Below the plugin's own address, which is the default. */
  path?: string;
  summary: string;
  query?: ZodType<Query>;
  body?: ZodType<Body>;
  response?: ZodType;
  handle(request: { query: Query; body: Body; user: User }): unknown;
}

/** "GET /words". */
export const routeName = ({ method = 'GET', path = '' }: Pick<Route, 'method' | 'path'>) =>
  `${method} /${path}`;
