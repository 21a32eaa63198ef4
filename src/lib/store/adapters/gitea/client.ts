import { withDeadline } from '../../deadline.ts';
import { ContentFormatError, ContentTimeoutError } from '../../errors.ts';
import type { OperationOptions } from '../../types.ts';
import { badSetting, DEFAULT_TIMEOUT_MS, encodePath, headerValue } from '../hosted/requests.ts';
import { explainFailure, giteaDown } from './failures.ts';

export interface GiteaConnection {
  url: string;
  owner: string;
  repo: string;
  token: string;
  /** A Cloudflare Access service token. */
  access?: { clientId: string; clientSecret: string };
  /** For a Workers VPC binding: `(url, init) => binding.fetch(url, init)`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface GiteaRequest extends OperationOptions {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  query?: Record<string, string | number | boolean>;
  json?: unknown;
  headers?: Record<string, string>;
  /** A status besides 2xx that is no failure. */
  accept?: number;
}

/** A path is below the repository ("hooks"; "" is the repository itself) or, with a slash, below /api/v1 ("/version"). */
export interface GiteaClient {
  /** "owner/repo" */
  repository: string;
  /** The parsed answer; undefined for an empty one. */
  json<T>(path: string, request?: GiteaRequest): Promise<T>;
  /** For other bodies. `consume` runs within the timeout. */
  send<T>(path: string, request: GiteaRequest, consume: (response: Response) => Promise<T>): Promise<T>;
  /** A request below the address that git clones from, as `git fetch` or git-lfs makes it. */
  git<T>(
    path: string,
    request: GiteaRequest & { body?: string },
    consume: (response: Response) => Promise<T>,
  ): Promise<T>;
}

/** Single requests, never retried and never redirected. Every failure is a `ContentError` from `explainFailure`. */
export function createGiteaClient(connection: GiteaConnection): GiteaClient {
  const { owner, repo, access } = connection;
  const api = apiAddress(connection.url);
  const name = encodePath(`${owner}/${repo}`);
  const transport = connection.fetch ?? ((url, init) => fetch(url, init));
  const credentials = {
    authorization: `token ${headerValue('GITEA_TOKEN', connection.token)}`,
    ...(access && {
      'cf-access-client-id': headerValue('CF_ACCESS_CLIENT_ID', access.clientId),
      'cf-access-client-secret': headerValue('CF_ACCESS_CLIENT_SECRET', access.clientSecret),
    }),
  };

  const call = <T>(
    url: URL,
    { method, headers, body, accept, ...options }: GiteaRequest & { body?: string },
    consume: (response: Response) => Promise<T>,
  ) =>
    withDeadline({ ...options, timeout: options.timeout ?? DEFAULT_TIMEOUT_MS }, async (signal) => {
      let failure;
      try {
        // A followed redirect would carry the service token to another host, and turn a write into a GET.
        const response = await transport(url.href, { method, headers, body, signal, redirect: 'manual' });
        if (response.ok || response.status === accept) return await consume(response);
        failure = explainFailure(response, await response.text(), access !== undefined);
      } catch (cause) {
        if (!signal.aborted) throw giteaDown(`the connection to ${url.host} failed`, { cause });
        if (!(signal.reason instanceof ContentTimeoutError)) throw signal.reason;
        const message = `Gitea at ${url.host} did not answer in time. Check that it and its tunnel are running.`;
        throw new ContentTimeoutError(message, { source: 'gitea', cause: signal.reason });
      }
      throw failure;
    });

  const send: GiteaClient['send'] = (path, { query = {}, json, ...request }, consume) => {
    const below = path.startsWith('/') ? path : `/repos/${name}${path && `/${path}`}`;
    const url = new URL(api + below);
    for (const [key, value] of Object.entries(query)) url.searchParams.set(key, String(value));
    const body = json === undefined ? undefined : JSON.stringify(json);
    const headers = {
      ...request.headers,
      ...credentials,
      ...(body && { 'content-type': 'application/json' }),
    };
    return call(url, { ...request, headers, body }, consume);
  };

  return {
    repository: `${owner}/${repo}`,
    send,
    git(path, request, consume) {
      const headers = {
        ...request.headers,
        ...credentials,
        authorization: `Basic ${btoa(`${connection.token.trim()}:x-oauth-basic`)}`,
      };
      return call(new URL(`../${name}.git/${path}`, api), { ...request, headers }, consume);
    },
    async json<T>(path: string, request: GiteaRequest = {}) {
      const text = await send(path, request, (response) => response.text());
      try {
        return (text ? JSON.parse(text) : undefined) as T;
      } catch {
        throw notGitea();
      }
    },
  };
}

export function notGitea(): ContentFormatError {
  const message = "What answers at GITEA_URL is not Gitea's API. Set it to the address of Gitea's home page.";
  return new ContentFormatError(message, { source: 'gitea', code: 'not_gitea' });
}

/** Whether a server's version is 1.`minor` or later; Forgejo's reads "11.0.1+gitea-1.22.0". Undefined for any other form. */
export function isAtLeast(version: string, minor: number): boolean | undefined {
  const found = /gitea-(\d+)\.(\d+)/.exec(version) ?? /^v?(\d+)\.(\d+)/.exec(version);
  return found ? Number(found[1]) > 1 || Number(found[2]) >= minor : undefined;
}

/** "https://example.com/git/" → "https://example.com/git/api/v1" */
function apiAddress(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw badSetting(
      'GITEA_URL must be an address such as https://git.example.com, with no user name or password.',
    );
  }
  return `${url.origin}${url.pathname.replace(/(\/api\/v1)?\/*$/, '')}/api/v1`;
}
