import type { Facilities } from './contracts/facilities.ts';
import { storeOn } from './store.ts';

/** For a registry with no site behind it, as in a plugin's tests: a store in memory, and no entries. */
export function offlineFacilities(): Facilities {
  const kept = new Map<string, string>();
  const store = storeOn({
    read: async (keys) => [...kept].filter(([key]) => keys.includes(key)),
    async write(changes) {
      for (const [key, json] of changes) {
        if (json === null) kept.delete(key);
        else kept.set(key, json);
      }
    },
    list: async ({ prefix, after, limit }) =>
      [...kept]
        .filter(([key]) => key.startsWith(prefix) && key > after)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .slice(0, limit),
  });
  const missing = () => Promise.reject(new Error('There is no site here. Give `register` one of your own.'));
  return {
    store,
    site: {
      entries: async () => ({ entries: [], skipped: 0, total: 0 }),
      read: async () => [],
      unchanged: async () => [],
      html: missing,
      check: missing,
      notify: missing,
    },
  };
}
