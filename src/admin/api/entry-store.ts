import { addressOf } from '../../lib/document/address.ts';
import type { StreamSource } from '../../lib/store/content-stream.ts';
import { api } from './client.ts';
import { onLiveEvent } from './live-events.ts';
import { queryClient } from './query-client.ts';
import type { ContentEvent, ContentFile } from './types.ts';

/** The query for an entry such as "posts/hello". */
export function entryQuery(uri: string) {
  const [collection = '', ...slug] = uri.split('/');
  const query = { collection, slug: slug.join('/') };
  return {
    queryKey: ['/api/admin/content', query],
    queryFn: () => api.get('/api/admin/content', { query }),
    staleTime: 0,
  };
}

function uriOf(path: string): string {
  const address = addressOf(path);
  return address ? `${address.collection}/${address.slug}` : path;
}

/** The entries that this user may read, for `createContentStream("posts/hello", entryStore)` in an admin page. */
export const entryStore: StreamSource<ContentFile> = {
  readText: (uri) => queryClient.fetchQuery(entryQuery(uri)),
  observe: (handler) =>
    onLiveEvent((event) => {
      if (event.type !== 'content') return;
      const { changes, truncated } = event as ContentEvent;
      if (truncated) handler();
      for (const change of changes) {
        const path = uriOf(change.path);
        handler(
          change.type === 'moved'
            ? { type: 'moved', path, from: uriOf(change.from) }
            : { type: change.type, path },
        );
      }
    }),
};
