import { AsyncLocalStorage } from 'node:async_hooks';
import type { Facilities } from '../contracts/facilities.ts';
import { messageOf } from '../failure.ts';
import { allowedFetch } from './allowed-fetch.ts';
import type { Door } from './protocol.ts';

/** For one call into the sandbox. */
export const MOST = { characters: 4_000_000, requests: 200, fetches: 50, notifications: 3 };

interface DoorOptions {
  /** None while the plugin starts. */
  facilities?: Facilities;
  hosts: string[];
  /** Shuts the door. */
  signal: AbortSignal;
  /** Hears why the plugin must be stopped. */
  onFlood(cause: string): void;
}

/** What a sandboxed plugin can ask of Orrery during one call. */
export function openDoor({ facilities, hosts, signal, onFlood }: DoorOptions): Door {
  const methods = new Map<string, (...args: never[]) => Promise<unknown>>();
  for (const [owner, functions] of Object.entries(facilities ?? {}))
    for (const [name, method] of Object.entries(functions)) methods.set(`${owner}.${name}`, method as never);
  if (facilities) methods.set('fetch', (request) => allowedFetch(request, hosts, signal));
  const made = { requests: 0, fetches: 0, notifications: 0 };

  function excess(name: string, args: string): string | undefined {
    if (String(args).length > MOST.characters) return 'It sent more than 4 MB at once.';
    const kind = name === 'fetch' ? 'fetches' : name === 'site.notify' ? 'notifications' : 'requests';
    return ++made[kind] > MOST[kind] ? `It made more than ${MOST[kind]} ${kind} in one call.` : undefined;
  }

  // A call from another isolate arrives with no memory of the page that is being made.
  const inContext = AsyncLocalStorage.snapshot();
  return async (name, args) => {
    try {
      const flood = signal.aborted ? undefined : excess(name, args);
      if (flood) onFlood(flood);
      if (flood || signal.aborted) throw new Error('The call has ended.');
      const method = methods.get(name);
      if (!method)
        throw new Error(facilities ? `There is no ${name}.` : `It cannot use ${name} while it starts.`);
      return JSON.stringify({ value: await inContext(() => method(...(JSON.parse(args) as never[]))) });
    } catch (error) {
      return JSON.stringify({ error: { message: messageOf(error) } });
    }
  };
}
