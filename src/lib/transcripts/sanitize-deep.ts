import { sanitizeAll } from '../secrets/sanitize.ts';
import type { UserRules } from '../secrets/types.ts';

/** Fields that hold one of our own fixed words, which a user's pattern must not be able to break. */
const FIXED = new Set(['format', 'role', 'action', 'startedAt', 'pubDate', 'mood']);

function mapStrings<T>(value: T, change: (text: string) => string): T {
  return JSON.parse(JSON.stringify(value), (key, item: unknown) =>
    typeof item === 'string' && !FIXED.has(key) ? change(item) : item,
  );
}

/** Sanitises every string in a transcript, an analysis or a draft. */
export function sanitizeDeep<T>(value: T, rules?: UserRules) {
  const sources: string[] = [];
  mapStrings(value, (text) => (sources.push(text), text));
  const { texts, removed } = sanitizeAll(sources, rules);
  let next = 0;
  return { value: mapStrings(value, () => texts[next++] ?? ''), removed };
}
