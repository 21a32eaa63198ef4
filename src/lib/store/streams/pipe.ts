/**
 * Whatever order hooks are given in, they run in this one. So a limit and a progress report always see the
 * plain bytes, a compression bomb meets the limit, and throttling paces what really travels out.
 */
const STAGES = ['decrypt', 'decompress', 'limit', 'progress', 'compress', 'encrypt', 'throttle'] as const;

export type Chunks = AsyncIterable<Uint8Array>;

export interface StreamHook {
  stage: (typeof STAGES)[number];
  /** `signal` fires when the stream is cancelled or has failed. */
  run(chunks: Chunks, signal: AbortSignal): Chunks;
}

/**
 * `source`, passed through the hooks. Nothing is read until the result is; cancelling the result, firing `signal` or
 * a hook's failure cancels the source; and an error reaches the reader as the very object that was thrown.
 */
export function pipeThroughHooks(
  source: ReadableStream<Uint8Array>,
  hooks: (StreamHook | false | undefined)[],
  { signal }: { signal?: AbortSignal } = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const reader = source.getReader();
  const stopped = new AbortController();
  const onAbort = () => void stop(signal?.reason);

  async function stop(reason: unknown): Promise<void> {
    signal?.removeEventListener('abort', onAbort);
    stopped.abort(reason);
    // Cancelling a source that has already failed only repeats its error.
    await reader.cancel(reason).catch(() => {});
  }

  async function* read(): Chunks {
    for (;;) {
      const { done, value } = await reader.read();
      // A cancelled source looks like one that ended, and no hook may take part of a body for the whole.
      stopped.signal.throwIfAborted();
      if (done) return;
      yield value;
    }
  }

  const stack = STAGES.flatMap((stage) =>
    hooks.filter((hook): hook is StreamHook => !!hook && hook.stage === stage),
  );
  const output = stack
    .reduce((chunks, hook) => hook.run(chunks, stopped.signal), read())
    [Symbol.asyncIterator]();
  if (signal?.aborted) onAbort();
  else signal?.addEventListener('abort', onAbort);

  return new ReadableStream(
    {
      async pull(controller) {
        try {
          const { done, value } = await output.next();
          stopped.signal.throwIfAborted();
          if (!done) return controller.enqueue(value as Uint8Array<ArrayBuffer>);
          signal?.removeEventListener('abort', onAbort);
          controller.close();
        } catch (error) {
          controller.error(error);
          void stop(error);
        }
      },
      cancel: stop,
    },
    { highWaterMark: 0 },
  );
}
