import type { APIContext, APIRoute } from 'astro';
import type * as z from 'zod';
import type { User } from '../user.ts';
import { fieldErrors, plainMessages } from '../../document/field-errors.ts';
import { errorResponse, HttpError } from './http-error.ts';
import { readJson, type Limit } from './read-body.ts';

// JSON's escapes can make a document several times larger. The document's own limit is checked once it is decoded.
const JSON_LIMIT: Limit = { bytes: 10 * 1024 * 1024, label: '10 MB (a document may be 1.5 MB)' };

type Optional = z.ZodType | undefined;
type Read<Schema, Otherwise = undefined> = Schema extends z.ZodType ? z.output<Schema> : Otherwise;

/** What a route says of itself. The API description and the types of the admin's client are made from these. */
export interface EndpointSpec<
  Query extends Optional = Optional,
  Body extends Optional = Optional,
  Answer extends z.ZodType | string = z.ZodType | string,
> {
  summary: string;
  query?: Query;
  /** A JSON body. */
  body?: Body;
  bodyLimit?: Limit;
  /** The fields of a multipart body. It is only described: the handler streams `request.body` itself. */
  form?: z.ZodType;
  /** The JSON answer, or the media type of a `Response` that the handler makes. */
  response: Answer;
  /** Of success; 200 unless given. */
  status?: number;
}

interface Input<Query, Body> {
  query: Query;
  body: Body;
  /** Only admin routes have one. */
  user: User;
  request: Request;
  params: APIContext['params'];
  url: URL;
}

type Handler<Query, Body, Answer> = (
  input: Input<Query, Body>,
) => Answer | Response | Promise<Answer | Response>;

/** Checks a value against a schema, or fails with 422 and a message for each field. */
export function validate<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value, { error: plainMessages });
  if (result.success) return result.data;
  const { message, fields } = fieldErrors(result.error);
  throw new HttpError(422, 'validation', message, { details: { fields } });
}

/** An empty parameter counts as absent. */
export const queryOf = (url: URL) =>
  Object.fromEntries([...url.searchParams].filter(([, value]) => value !== ''));

export function defineEndpoint<
  Query extends Optional = undefined,
  Body extends Optional = undefined,
  Answer extends z.ZodType | string = string,
>({
  handle,
  ...spec
}: EndpointSpec<Query, Body, Answer> & {
  handle: NoInfer<Handler<Read<Query>, Read<Body>, Read<Answer, never>>>;
}) {
  const route: APIRoute = async ({ request, url, params, locals }) => {
    try {
      const query = spec.query && validate(spec.query, queryOf(url));
      const body = spec.body && validate(spec.body, await readJson(request, spec.bodyLimit ?? JSON_LIMIT));
      const answer = await handle({
        query: query as Read<Query>,
        body: body as Read<Body>,
        user: locals.user!,
        request,
        params,
        url,
      });
      return answer instanceof Response ? answer : Response.json(answer, { status: spec.status });
    } catch (error) {
      return errorResponse(error);
    }
  };
  return Object.assign(route, { spec });
}
