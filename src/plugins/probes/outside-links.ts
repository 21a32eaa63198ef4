import { inTurns } from 'orrery/plugin';
import { shown } from './results-of.ts';

/** The Free plan allows a batch 50 requests. Six links are asked at once, and each may still be redirected. */
const REQUESTS = 24;
const MOST_REDIRECTS = 4;
const SECONDS = 5;

/** These turn a script away, and may well let a reader in. */
const UNSURE = [401, 403, 407, 429, 451, 999];

const LOCAL_NAME = /^[^.]+$|\.(?:localhost|local|internal|lan|home\.arpa|test|invalid)\.?$/;

/** A link in a post must not make the server call into its own network. So an IP address is never asked, nor a local name. */
export const isPublicHost = ({ hostname }: URL) => !LOCAL_NAME.test(hostname) && !/^[\d.]+$/.test(hostname);

export interface Asker {
  /** What the addresses that have been asked answered: why each is dead, or "". */
  known: Map<string, string>;
  mayAsk(url: URL): boolean;
}

/** A link's address as it is asked for. Undefined if it is no outside link that may be asked. */
export function outsideUrl(address: string, { mayAsk }: Asker): string | undefined {
  const url = /^(?:https?:)?\/\//i.test(address) ? URL.parse(address, 'https://site.invalid') : null;
  if (!url || url.username || !mayAsk(url)) return undefined;
  url.hash = '';
  return url.href;
}

/** Asks for as many of these as one batch may. Says whether all are known now. */
export async function askFor(urls: string[], asker: Asker): Promise<boolean> {
  let left = REQUESTS;
  /** Undefined if the batch has no request left for it. A chain that has begun may finish. */
  async function faultOf(start: string): Promise<string | undefined> {
    if (left <= 0) return undefined;
    let url = new URL(start);
    for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
      left--;
      // Many servers answer HEAD wrongly. The body is not read.
      const signal = AbortSignal.timeout(SECONDS * 1000);
      const response = await fetch(url, { redirect: 'manual', signal }).catch(() => undefined);
      if (!response)
        return `${shown(start)} ${signal.aborted ? `gave no answer in ${SECONDS} seconds` : 'cannot be reached'}.`;
      await response.body?.cancel();
      const { status, headers } = response;
      const next = status >= 300 && status < 400 && URL.parse(headers.get('location') ?? '', url);
      if (!next) return status < 400 || UNSURE.includes(status) ? '' : `${shown(start)} answers ${status}.`;
      if (!/^https?:$/.test(next.protocol) || !asker.mayAsk(next)) break;
      url = next;
    }
    return '';
  }
  const unknown = [...new Set(urls)].filter((url) => !asker.known.has(url));
  await inTurns(unknown, async (url) => {
    const fault = await faultOf(url);
    if (fault !== undefined) asker.known.set(url, fault);
  });
  return unknown.every((url) => asker.known.has(url));
}
