// What a plugin's components import as `orrery/plugin/ui`.
import { keepPreviousData, type UseQueryResult } from '@tanstack/react-query';
import { useContext } from 'react';
import { adminFetch, type Query } from '../admin/api/admin-fetch.ts';
import {
  entryStore as adminEntryStore,
  useContent as useAdminContent,
  useContentIndex as useAdminContentIndex,
} from '../admin/api/index.ts';
import { useLiveEvent } from '../admin/api/live-events.ts';
import { queryClient, refreshSoon, useAdminQuery } from '../admin/api/query-client.ts';
import { PluginContext, type CurrentPlugin } from '../features/extensions/ui/plugin-context.ts';
import type { ListedEntry } from '../lib/catalog/listed-entry.ts';
import type { Address } from '../lib/document/address.ts';
import type { StreamSource } from '../lib/store/content-stream.ts';

export { AdminError } from '../admin/api/admin-error.ts';
export { editorHref } from '../admin/api/entry-target.ts';
export { useLiveEvent } from '../admin/api/live-events.ts';
export { useFlags, useUser } from '../admin/api/session.ts';
export { useContentObserver } from '../admin/api/use-content.ts';
export { useCommand } from '../admin/shell/commands/use-command.ts';
export * from '../admin/ui/index.ts';
export type { EditorPanelProps } from '../features/extensions/ui/plugin-context.ts';

export interface EntryFile extends Address {
  path: string;
  sha: string;
  /** The whole file. */
  content: string;
  frontmatter: Record<string, unknown>;
}

// The admin infers these types from its routes, which a plugin's package does not have.
export const entryStore: StreamSource<EntryFile> = adminEntryStore;
export const useContent: (address: Address | undefined) => UseQueryResult<EntryFile> = useAdminContent;
export const useContentIndex: () => UseQueryResult<{ total: number; entries: ListedEntry[] }> =
  useAdminContentIndex;

function usePlugin(): CurrentPlugin {
  const plugin = useContext(PluginContext);
  if (!plugin) throw new Error("This hook works only inside a plugin's component.");
  return plugin;
}

const routeOf = ({ address }: CurrentPlugin, path: string) =>
  ['/api/admin', address, path].filter(Boolean).join('/');

/** GETs one of the plugin's routes, and again when content changes or a command makes progress. */
export function usePluginRoute<Answer>(path = '', query?: Query) {
  const url = routeOf(usePlugin(), path);
  useLiveEvent(/^(?:content|command|notification)$/, () => refreshSoon(url));
  return useAdminQuery<Answer>(url, { query, placeholderData: keepPreviousData });
}

/** Gives the function that sends JSON to one of the plugin's routes. What was read from its routes is then read again. */
export function usePluginSend() {
  const plugin = usePlugin();
  return async <Answer>(path: string, json: unknown = {}, method = 'POST'): Promise<Answer> => {
    const answer = await adminFetch<Answer>(
      routeOf(plugin, path),
      method === 'DELETE' ? { method, query: json as Query } : { method, json },
    );
    await queryClient.invalidateQueries({
      predicate: ({ queryKey: [url] }) => String(url).startsWith(routeOf(plugin, '')),
    });
    return answer;
  };
}

/** The query that the plugin's page was opened with, and the function that changes it in the address bar. */
export function usePageQuery(): [query: URLSearchParams, replace: (query: Record<string, string>) => void] {
  const { search } = usePlugin();
  return [
    new URLSearchParams(search ?? location.search),
    (query) => search === undefined && history.replaceState(null, '', `?${new URLSearchParams(query)}`),
  ];
}
