import type { ContentEvent } from './types.ts';

/** A value that changes. It does no work while it has no subscriber. */
export interface ContentStream<Value> {
  /** Hears the present value as soon as it is known, and each later one. Returns the function that stops it. */
  subscribe(onValue: (value: Value) => unknown, onError?: (error: unknown) => unknown): () => void;
  /** The latest value. Undefined before the first, and while nobody subscribes. */
  getValue(): Value | undefined;
  map<Next>(change: (value: Value) => Next): ContentStream<Next>;
  filter<Kept extends Value>(test: (value: Value) => value is Kept): ContentStream<Kept>;
  filter(test: (value: Value) => unknown): ContentStream<Value>;
  /** The values of this stream and the others, as they come. */
  merge<Other>(...others: ContentStream<Other>[]): ContentStream<Value | Other>;
}

/** What a stream needs of a store. A `ContentStore` is one, and so is the admin's `entryStore`. */
export interface StreamSource<File> {
  /** Fails with the code "not_found" if there is no such file. */
  readText(uri: string): Promise<File>;
  /** With no event, anything may have changed. */
  observe(handler: (event?: ContentEvent) => void): () => void;
}

type Start<Value> = (emit: (value: Value) => void, fail: (error: unknown) => void) => () => void;

interface Subscriber<Value> {
  onValue: (value: Value) => unknown;
  onError: (error: unknown) => unknown;
}

const report = (error: unknown) => console.error('A content stream failed.', error);

/** One subscriber's failure reaches only its own `onError`. */
async function tell<Value>({ onValue, onError }: Subscriber<Value>, value: Value): Promise<void> {
  try {
    await onValue(value);
  } catch (error) {
    await warn(onError, error);
  }
}

async function warn(onError: (error: unknown) => unknown, error: unknown): Promise<void> {
  try {
    await onError(error);
  } catch (another) {
    report(another);
  }
}

/** Runs `start` for the first subscriber, shares its values with the rest, and stops it after the last. */
function streamOf<Value>(start: Start<Value>): ContentStream<Value> {
  const subscribers = new Set<Subscriber<Value>>();
  let latest: { value: Value } | undefined;
  let stop: (() => void) | undefined;

  function emit(value: Value): void {
    latest = { value };
    // One who joins meanwhile is given this value on joining.
    for (const each of Array.from(subscribers)) if (subscribers.has(each)) void tell(each, value);
  }

  const stream: ContentStream<Value> = {
    subscribe(onValue, onError = report) {
      const subscriber = { onValue, onError };
      subscribers.add(subscriber);
      if (subscribers.size === 1)
        stop = start(emit, (error) => subscribers.forEach((each) => void warn(each.onError, error)));
      else if (latest) void tell(subscriber, latest.value);
      return () => {
        if (!subscribers.delete(subscriber) || subscribers.size > 0) return;
        latest = undefined;
        stop?.();
      };
    },
    getValue: () => latest?.value,
    map: (change) => streamOf((next, fail) => stream.subscribe((value) => next(change(value)), fail)),
    filter: (test: (value: Value) => unknown) =>
      streamOf<Value>((next, fail) => stream.subscribe((value) => test(value) && next(value), fail)),
    merge: (...others) =>
      streamOf((next, fail) => {
        const stops = [stream, ...others].map((each) => each.subscribe(next, fail));
        return () => stops.forEach((end) => end());
      }),
  };
  return stream;
}

/** A file as it is now and after each change, or null while there is none. It follows a move, and outlives a failed read. */
export function createContentStream<File>(
  uri: string,
  store: StreamSource<File>,
): ContentStream<File | null> {
  let path = uri;
  return streamOf((emit, fail) => {
    let stopped = false;
    let reading = false;
    let outdated = false;

    /** One read at a time, so that values keep their order and a burst of changes costs two. */
    async function refresh(): Promise<void> {
      outdated = reading;
      if (reading || stopped) return;
      reading = true;
      try {
        const file = await store.readText(path);
        if (!stopped) emit(file);
      } catch (error) {
        // A read that a change has overtaken may have looked at the place that the file has left.
        if (!stopped && !outdated) {
          if ((error as { code?: unknown } | undefined)?.code === 'not_found') emit(null);
          else fail(error);
        }
      }
      reading = false;
      if (outdated) await refresh();
    }

    const unobserve = store.observe((event) => {
      if (event?.type === 'moved' && event.from === path) ({ path } = event);
      if (!event || event.path === path) void refresh();
    });
    void refresh();
    return () => {
      stopped = true;
      unobserve();
    };
  });
}
