import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { failure, missing, NO_ROUTE, ranged, type Answer } from './answers.ts';
import { READ_ROUTES } from './read-routes.ts';
import { SERVER_ROUTES, SETTINGS_ROUTES } from './settings-routes.ts';
import { serveGit } from './smart-http.ts';
import { CALLERS, OWNER, REPO, tokenOf, type State } from './state.ts';
import { WRITE_ROUTES } from './write-routes.ts';

export const SERVICE_TOKEN = { clientId: 'test-client.access', clientSecret: 'test-client-secret' };
const REAL_READ_MS = 30;
const REPOSITORY_ROUTES = [...READ_ROUTES, ...WRITE_ROUTES, ...SETTINGS_ROUTES];

const page = (status: number, title: string): Answer => ({
  status,
  headers: { 'content-type': 'text/html' },
  bytes: `<!doctype html><title>${title}</title>`,
});

/** The way of a request: the network, Access, the tunnel, then Gitea. */
export async function dispatch(state: State, request: IncomingMessage, body: Buffer): Promise<Answer> {
  const { delayMs, realPace, outage, access } = state.conditions;
  const { headers } = request;
  if (delayMs || realPace) await sleep(delayMs + (realPace ? REAL_READ_MS : 0), undefined, state.closing);
  if (request.url.startsWith('/object-storage/')) return serveObject(state, request);
  const admitted =
    headers['cf-access-client-id'] === SERVICE_TOKEN.clientId &&
    headers['cf-access-client-secret'] === SERVICE_TOKEN.clientSecret;
  if (request.url.startsWith('/cdn-cgi/access/login')) return page(200, 'Sign in');
  if (access === 'forbidden' && !admitted) return page(403, 'Forbidden');
  if (access && !admitted) {
    return {
      status: 302,
      headers: { location: `${state.url}/cdn-cgi/access/login/git.example.com?kid=test` },
    };
  }
  if (outage) return outage === 'bad-gateway' ? page(502, 'Bad gateway') : { cut: outage };

  const [, name, gitPath] = new RegExp(`^/${OWNER}/([^/]+)\\.git(/[^?]*)`).exec(request.url) ?? [];
  if (!state.repositories.has(name)) return serveApi(state, request, body);
  if (state.conditions.noHttpGit)
    return page(403, 'Interacting with repositories by HTTP protocol is not allowed');
  const { renamedTo } = state.conditions;
  if (renamedTo && name === REPO)
    return { status: 301, headers: { location: request.url.replace(`/${REPO}.git`, `/${renamedTo}.git`) } };
  const caller = callerOf(request);
  if (!caller) return { status: 401, headers: { 'www-authenticate': 'Basic realm="Gitea"' } };
  if (gitPath.startsWith('/info/lfs/objects/')) {
    const object = state.repositories.get(name).lfs.get(gitPath.split('/').at(-1));
    return object ? ranged(object, headers) : { status: 404, json: { Message: 'Not Found' } };
  }
  const mayPush = caller.login === OWNER && caller.scopes.includes('write:repository');
  if (request.url.includes('git-receive-pack') && !mayPush) return { status: 403 };
  return serveGit(state, state.repositories.get(name), request, gitPath, body);
}

/** Stands for another host, which must never be sent Gitea's or Access's credentials. */
function serveObject({ repositories }: State, { url, headers }: IncomingMessage): Answer {
  if (headers.authorization || headers['cf-access-client-secret']) return page(400, 'Bad request');
  return ranged(repositories.get(REPO).lfs.get(url.split('/').at(-1)), headers);
}

function callerOf({ headers }: IncomingMessage) {
  const [scheme, value = ''] = headers.authorization?.split(' ') ?? [];
  const tokens = /^basic$/i.test(scheme) ? atob(value).split(':') : [value];
  return Object.entries(CALLERS).find(([name]) => tokens.includes(tokenOf(name)))?.[1];
}

async function serveApi(state: State, request: IncomingMessage, body: Buffer): Promise<Answer> {
  const { pathname, searchParams: query } = new URL(request.url, state.url);
  const [matched, owner, name, path] = /^\/api\/v1(?:\/repos\/([^/]+)\/([^/]+))?(.*)/.exec(pathname) ?? [];
  const routes = name ? REPOSITORY_ROUTES : SERVER_ROUTES;
  const [, pattern, handle] =
    routes.find((route) => route[0] === request.method && route[1].test(path)) ?? [];
  if (!matched || !handle || (state.old && path === '/file-contents')) return NO_ROUTE;

  const caller = callerOf(request);
  if (request.headers.authorization && !caller) {
    return failure(
      401,
      state.old ? 'user does not exist [uid: 0, name: ]' : 'invalid username, password or token',
    );
  }
  const area = name ? 'repository' : path.startsWith('/user') && 'user';
  if (area === 'user' && !caller) return failure(401, 'token is required');
  const refusal =
    (area && caller && refuseScope(state, caller.scopes, request.method, area)) ||
    (name && refuseRepository(state, request, owner, name, caller));
  if (refusal) return refusal;

  const answer = await handle({
    state,
    repository: state.repositories.get(name),
    login: caller?.login,
    rest: decodeURIComponent(pattern.exec(path)[1] ?? ''),
    query,
    headers: request.headers,
    body:
      body.length > 0 && request.headers['content-type'] === 'application/json'
        ? JSON.parse(String(body))
        : undefined,
  });
  const etag = answer.headers?.etag;
  return etag && request.headers['if-none-match'] === etag ? { status: 304, headers: { etag } } : answer;
}

function refuseScope({ old }: State, scopes: string[], method: string, area: string) {
  const needed = `${method === 'GET' ? 'read' : 'write'}:${area}`;
  if (scopes.includes(needed) || scopes.includes(`write:${area}`)) return undefined;
  const which = old ? `: [${needed}]` : `, required=[${needed}], token scope=${scopes}`;
  return failure(403, `token does not have at least one of required scope(s)${which}`);
}

function refuseRepository(state: State, request: IncomingMessage, owner: string, name: string, caller) {
  const { renamedTo } = state.conditions;
  if (owner !== OWNER)
    return missing(state, `user redirect does not exist [name: ${owner}]`, 'GetUserByName');
  if (renamedTo && name === REPO) {
    const location = request.url.replace(`/${OWNER}/${REPO}`, `/${OWNER}/${renamedTo}`);
    return { status: state.old ? 307 : 301, headers: { location } };
  }
  const repository = state.repositories.get(name);
  if (!repository || (repository.isPrivate && !caller)) return missing(state);
  if (!caller && request.method !== 'GET') return failure(401, 'token is required');
}
