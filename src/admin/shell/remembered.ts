import { session } from '../api/session.ts';

const keyOf = (name: string) => `orrery:${name}:${session.user.id}`;

/** A table that this browser keeps for this user. */
export function recall<Value>(name: string): Record<string, Value> {
  try {
    return { ...(JSON.parse(localStorage.getItem(keyOf(name)) ?? '{}') as Record<string, Value>) };
  } catch {
    return {};
  }
}

export function remember(name: string, table: Record<string, unknown>): void {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify(table));
  } catch {
    // With storage full or forbidden, each page starts afresh.
  }
}
