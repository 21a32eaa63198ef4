import { signedHeaders } from './signature.ts';

const TIMEOUT_SECONDS = 15;
const [MINUTE, HOUR] = [60_000, 3_600_000];
/** The pauses that Standard Webhooks suggests: ten attempts in a little over three days. */
const PAUSES = [5000, 5 * MINUTE, 30 * MINUTE, ...[2, 5, 10, 14, 20, 24].map((hours) => hours * HOUR)];

export interface Attempt {
  at: number;
  delivered: boolean;
  status?: number;
  /** In words, for the log. */
  result: string;
  /** How long the receiver has asked to be left alone, in milliseconds. */
  rest?: number;
}

function restAskedFor({ status, headers }: Response): number | undefined {
  const given = headers.get('retry-after') ?? '';
  const asked = /^\d+$/.test(given) ? Number(given) * 1000 : Date.parse(given) - Date.now();
  if (asked >= 0) return Math.min(asked, 24 * HOUR);
  return [429, 502, 504].includes(status) ? PAUSES[0] : undefined;
}

/** Posts a delivery once. Of the answer, only the status is kept. */
export async function attempt(
  delivery: { id: string; body: string },
  { url, secrets }: { url: string; secrets: string[] },
): Promise<Attempt> {
  const at = Date.now();
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Orrery',
    ...signedHeaders(delivery, secrets, at),
  };
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers,
      body: delivery.body,
      redirect: 'manual',
      signal,
    });
    await response.body?.cancel().catch(() => undefined);
    const { ok, status } = response;
    const result = `HTTP ${status}${!ok && status < 400 ? ': redirects are not followed' : ''}`;
    return { at, delivered: ok, status, result, rest: ok ? undefined : restAskedFor(response) };
  } catch {
    const result = signal.aborted ? `No answer within ${TIMEOUT_SECONDS} seconds` : 'It could not be reached';
    return { at, delivered: false, result, rest: signal.aborted ? MINUTE : undefined };
  }
}

/** How long to wait after so many failures, or undefined to give up. A little chance keeps retries from coming together. */
export function pauseAfter(failures: number, rest = 0): number | undefined {
  const pause = PAUSES[failures - 1];
  return pause && Math.round(Math.max(pause * (1 + Math.random() / 10), rest));
}
