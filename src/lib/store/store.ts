import { ContentCapabilityError } from './errors.ts';
import { createObserver, type ObserveOptions, type Observer } from './events.ts';
import type { Context, Middleware, Next, Results } from './middleware/types.ts';
import { toText } from './transforms.ts';
import type { Content, ContentAdapter, ContentEvent, ReadOptions } from './types.ts';

export interface ContentStore
  extends Required<Omit<ContentAdapter, 'watch' | 'branch'>>, Pick<ContentAdapter, 'branch'> {
  readText(path: string, options?: ReadOptions): Promise<Content<string>>;
  /** Reports this store's writes and, where the adapter can watch, everyone else's. Returns its unsubscribe. */
  observe(handler: (event: ContentEvent) => unknown, options?: ObserveOptions): () => void;
}

export interface StoreOptions {
  adapter: ContentAdapter;
  /** Outermost first. */
  middleware?: Middleware[];
}

export function createContentStore({ adapter, middleware = [] }: StoreOptions): ContentStore {
  const source = adapter.name;
  const observers = new Set<Observer>();
  let stopWatching: (() => void) | undefined;

  const run = middleware.reduceRight<Next>(
    (next, layer) => ((context: Context) => layer(context, next)) as Next,
    ((context: Context) => callAdapter(adapter, context)) as Next,
  );

  function emit(event: ContentEvent): void {
    for (const observer of observers) observer.notify(event);
  }

  function unsubscribe(observer: Observer): void {
    observer.stop();
    observers.delete(observer);
    if (observers.size > 0) return;
    stopWatching?.();
    stopWatching = undefined;
  }

  const store: ContentStore = {
    name: source,
    capabilities: adapter.capabilities,
    branch: adapter.branch,
    read: (path, options = {}) => run({ source, operation: 'read', path, options }),
    readMany: (files, options = {}) => run({ source, operation: 'readMany', files, options }),
    list: (glob, options = {}) => run({ source, operation: 'list', glob, options }),
    exists: (path, options = {}) => run({ source, operation: 'exists', path, options }),
    history: (path, options = {}) => run({ source, operation: 'history', path, options }),
    async commit(changes, options = {}) {
      const result = await run({ source, operation: 'commit', changes, options });
      result.events.forEach(emit);
      return result;
    },
    write: (path, data, { expectedSha, ...options } = {}) =>
      store.commit([{ type: 'write', path, data, expectedSha }], options),
    delete: (path, { expectedSha, ...options } = {}) =>
      store.commit([{ type: 'delete', path, expectedSha }], options),
    readText: async (path, options) => toText(await store.read(path, options)),
    observe(handler, options) {
      const observer = createObserver(handler, options);
      stopWatching ??= adapter.watch?.(emit);
      observers.add(observer);
      return () => unsubscribe(observer);
    },
    async dispose() {
      observers.forEach(unsubscribe);
      await adapter.dispose?.();
    },
  };
  return store;
}

async function callAdapter(adapter: ContentAdapter, context: Context): Promise<Results[keyof Results]> {
  switch (context.operation) {
    case 'read':
      return adapter.read(context.path, context.options);
    case 'readMany':
      return adapter.readMany(context.files, context.options);
    case 'list':
      return adapter.list(context.glob, context.options);
    case 'exists':
      return adapter.exists(context.path, context.options);
    case 'commit':
      return adapter.commit(context.changes, context.options);
    case 'history':
      if (adapter.history) return adapter.history(context.path, context.options);
      throw new ContentCapabilityError(`The ${adapter.name} store keeps no history.`, {
        uri: context.path,
        operation: 'history',
        source: adapter.name,
      });
  }
}
