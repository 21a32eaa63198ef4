import type { CurrentPlugin } from '../plugin-context.ts';

const COMMANDS = /^\/api\/admin\/commands(?:\/runs)?$/;

/** The address to request for a sandboxed frame, if it is one of its plugin's own routes or commands. */
export function ownRequest(
  { id, address }: CurrentPlugin,
  asked: string,
  origin: string,
): string | undefined {
  const url = URL.canParse(asked, origin) ? new URL(asked, origin) : undefined;
  if (url?.origin !== origin || !/^[\w./-]+$/.test(url.pathname)) return undefined;
  if (COMMANDS.test(url.pathname))
    url.search = `${new URLSearchParams({ ...Object.fromEntries(url.searchParams), plugin: id })}`;
  else if (!`${url.pathname}/`.startsWith(`/api/admin/${address}/`)) return undefined;
  return url.pathname + url.search;
}

/** The address, if it is one of the site's pages. A link to the API would make a request in the user's name. */
export function pageOfSite(href: string, base: string): string | undefined {
  const url = URL.canParse(href, base) ? new URL(href, base) : undefined;
  return url?.origin === new URL(base).origin && !url.pathname.startsWith('/api/') ? url.href : undefined;
}
