import { LRUCache } from 'lru-cache';

const TIMEOUT_SECONDS = 5;
const CACHE_SECONDS = 15;
const MOST_BYTES = 4_000_000;

export interface Call {
  url: string;
  headers: Record<string, string>;
  form?: Record<string, string>;
  /** Only the status is wanted. */
  skipBody?: boolean;
  /** Statuses of failure whose body is wanted too. */
  explained?: number[];
}

export type Answer =
  { status: number; location: string | null; text: string; ms: number } | { failure: string };

// Settled answers only: in workerd a pending call dies with the request that made it. So does the timer that
// lru-cache uses for its clock, unless the resolution is 0.
const answers = new LRUCache<string, Answer>({
  ttl: CACHE_SECONDS * 1000,
  ttlResolution: 0,
  maxSize: 2 * MOST_BYTES,
  sizeCalculation: (answer) => 1000 + ('text' in answer ? answer.text.length : 0),
});

/** Failures are kept too, so that a dead host costs one timeout and not one for each widget. */
export async function callService(call: Call, { fresh = false } = {}): Promise<Answer> {
  const key = JSON.stringify(call);
  const known = fresh ? undefined : answers.get(key);
  if (known) return known;
  const answer = await send(call);
  answers.set(key, answer);
  return answer;
}

async function send({ url, headers, form, skipBody, explained }: Call): Promise<Answer> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const start = Date.now();
  try {
    // A redirect would carry the credentials to a host that nobody registered.
    const init = { headers, signal, redirect: 'manual' as const };
    const response = await fetch(
      url,
      form ? { ...init, method: 'POST', body: new URLSearchParams(form) } : init,
    );
    const head = {
      status: response.status,
      location: response.headers.get('location'),
      ms: Date.now() - start,
    };
    if (skipBody || !(response.ok || explained?.includes(response.status))) {
      await response.body?.cancel();
      return { ...head, text: '' };
    }
    const text = await readText(response);
    return text === undefined ? { failure: 'Its answer is over the limit of 4 MB.' } : { ...head, text };
  } catch {
    // The runtime's own message may quote the URL or a header.
    return {
      failure: signal.aborted ? `No answer within ${TIMEOUT_SECONDS} seconds.` : 'It could not be reached.',
    };
  }
}

async function readText({ body }: Response): Promise<string | undefined> {
  const decoder = new TextDecoder();
  let text = '';
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > MOST_BYTES) return undefined;
    text += decoder.decode(chunk, { stream: true });
  }
  return text;
}
