// The admin's kit runs in a frame as it is, since this gives it a `fetch` and an `EventSource` that ask the admin.
import type { FromFrame, ToFrame } from '../../features/extensions/ui/sandbox/messages.ts';

const admin = parent.parent;
export const tell = (message: FromFrame) => admin.postMessage(message, '*');

export function onMessage(listener: (message: ToFrame) => void): void {
  addEventListener('message', ({ source, data }) => source === admin && listener(data));
}

const waiting = new Map<number, (response: Response) => void>();
const events = new EventTarget();
let requests = 0;

function askAdmin(url: RequestInfo | URL, { method = 'GET', body }: RequestInit = {}): Promise<Response> {
  const id = requests++;
  tell({ type: 'request', id, method, url: String(url), body: typeof body === 'string' ? body : undefined });
  return new Promise((resolve) => waiting.set(id, resolve));
}

class RelayedEvents extends EventTarget {
  readonly #relay = (event: Event) =>
    this.dispatchEvent(new MessageEvent('message', { data: (event as MessageEvent).data }));

  constructor() {
    super();
    events.addEventListener('message', this.#relay);
  }

  close() {
    events.removeEventListener('message', this.#relay);
  }
}

Object.assign(window, { fetch: askAdmin, EventSource: RelayedEvents });

onMessage((data) => {
  if (data.type === 'event')
    events.dispatchEvent(new MessageEvent('message', { data: JSON.stringify(data.event) }));
  if (data.type !== 'answer') return;
  waiting.get(data.id)?.(new Response(data.body || null, { status: data.status }));
  waiting.delete(data.id);
});
