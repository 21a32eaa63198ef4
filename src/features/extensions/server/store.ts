import * as z from 'zod';
import type { PluginStore } from './contracts/facilities.ts';

/** Where a store keeps the JSON of its values. */
export interface Shelf {
  read(keys: string[]): Promise<[key: string, json: string][]>;
  /** Null removes a key. */
  write(changes: [key: string, json: string | null][]): Promise<void>;
  list(range: { prefix: string; after: string; limit: number }): Promise<[key: string, json: string][]>;
}

/** D1 refuses a value over 2 MB, and a character takes up to three bytes. */
const MOST_CHARACTERS = 500_000;
const MOST_KEYS = 1000;

const range = z.object({
  prefix: z.string().default(''),
  after: z.string().default(''),
  limit: z.int().min(1).max(MOST_KEYS).default(MOST_KEYS),
});

function checked(keys: string[]): string[] {
  if (keys.length > MOST_KEYS) throw new Error(`The store takes ${MOST_KEYS} keys at a time at most.`);
  if (keys.every((key) => typeof key === 'string' && key.length > 0 && key.length <= 1000)) return keys;
  throw new Error('A key of the store is a text of 1 to 1,000 characters.');
}

function jsonOf(key: string, value: unknown): string | null {
  const json = value == null ? null : JSON.stringify(value);
  if (json === null || json?.length <= MOST_CHARACTERS) return json;
  throw new Error(`The value of "${key}" must be JSON of 500,000 characters at most.`);
}

export function storeOn(shelf: Shelf): PluginStore {
  const store: PluginStore = {
    get: async <Value>(key: string) => Object.values(await store.getMany<Value>([key]))[0],
    async getMany(keys) {
      const found = keys.length > 0 ? await shelf.read(checked(keys)) : [];
      return Object.fromEntries(found.map(([key, json]) => [key, JSON.parse(json)]));
    },
    set: (key, value) => store.setMany({ [key]: value }),
    async setMany(values) {
      const keys = checked(Object.keys(values));
      if (keys.length > 0) await shelf.write(keys.map((key) => [key, jsonOf(key, values[key])]));
    },
    delete: (key) => store.set(key, null),
    async list(options = {}) {
      const { data, error } = range.safeParse(options);
      if (error) throw new Error(`The store cannot list that: ${z.prettifyError(error)}`);
      return (await shelf.list(data)).map(([key, json]) => ({ key, value: JSON.parse(json) }));
    },
  };
  return store;
}
