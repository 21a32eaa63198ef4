const TIMEOUT_MS = 30_000;
const MOST_REDIRECTS = 5;

export class UnreachableError extends Error {}

/** A directory says which keys to trust, so nobody on the way may be able to change it. */
const isSafe = ({ protocol, hostname }: URL) =>
  protocol === 'https:' || (protocol === 'http:' && ['localhost', '127.0.0.1', '[::1]'].includes(hostname));

async function request(address: string, signal: AbortSignal): Promise<Response> {
  let url = new URL(address);
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    if (!isSafe(url)) throw new Error(`${hops ? `it leads to ${url.href}, which` : 'it'} is not https`);
    const response = await fetch(url, { signal, redirect: 'manual' }).catch((error: Error) => {
      const cause = signal.aborted
        ? 'there was no answer'
        : ((error.cause as Error)?.message ?? error.message);
      throw new UnreachableError(cause || 'there was no answer');
    });
    if (response.ok) return response;
    await response.body?.cancel();
    const next = response.status < 400 && response.headers.get('location');
    if (!next) throw new Error(`the server answered ${response.status}`);
    url = new URL(next, url);
  }
  throw new Error('it redirects too often');
}

/** The bytes at an address. It runs in the Worker and in Node. */
export async function download(address: string, mostMb: number): Promise<Uint8Array> {
  try {
    const { body } = await request(address, AbortSignal.timeout(TIMEOUT_MS));
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      if ((size += chunk.length) > mostMb * 2 ** 20) throw new Error(`it is larger than ${mostMb} MB`);
      chunks.push(chunk);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } catch (error) {
    const Kind = error instanceof UnreachableError ? UnreachableError : Error;
    throw new Kind(`Cannot read ${address}: ${(error as Error).message.replace(/\.$/, '')}.`, {
      cause: error,
    });
  }
}
