import { useQuery } from '@tanstack/react-query';
import { useEffect, useEffectEvent } from 'react';
import type { Address } from '../../lib/document/address.ts';
import { createContentStream } from '../../lib/store/content-stream.ts';
import { entryQuery, entryStore } from './entry-store.ts';
import { useLiveEvent } from './live-events.ts';
import { queryClient } from './query-client.ts';
import type { ContentChange, ContentEvent, ContentFile } from './types.ts';

interface ObserverOptions {
  /** Tested against the path, and the former path of a move. */
  pattern?: RegExp;
  types?: ContentChange['type'][];
}

/** Reports changes to files. After a gap in the stream it reports none, with `truncated`: anything may have changed. */
export function useContentObserver(
  handler: (changes: ContentChange[], event: ContentEvent) => void,
  { pattern, types }: ObserverOptions = {},
): void {
  useLiveEvent<ContentEvent>('content', (event) => {
    const changes = event.changes.filter(
      ({ type, path, from }) =>
        (!types || types.includes(type)) &&
        (!pattern || pattern.test(path) || (from !== undefined && pattern.test(from))),
    );
    if (changes.length > 0 || event.truncated) handler(changes, event);
  });
}

/** An entry's whole file, kept current through saves, pushes and renames. Once it is deleted, the error is a 404. */
export function useContent(address: Address | undefined) {
  const uri = address ? `${address.collection}/${address.slug}` : '';
  const query = useQuery({ ...entryQuery(uri), enabled: uri !== '', staleTime: Infinity });
  const show = useEffectEvent((file: ContentFile | null) =>
    file ? queryClient.setQueryData(entryQuery(uri).queryKey, file) : query.refetch(),
  );
  useEffect(
    () => (uri ? createContentStream(uri, entryStore).subscribe((file) => show(file)) : undefined),
    [uri],
  );
  return query;
}
