import { cache } from './cache.ts';
import { logging } from './logging.ts';
import { metrics, type Measurement } from './metrics.ts';
import { retry } from './retry.ts';
import { timeout } from './timeout.ts';
import type { Middleware } from './types.ts';
import { validation } from './validation.ts';

/** The stack that the site runs with. `onMeasure` hears of each call that reaches the backend, retries included. */
export function standardMiddleware({
  onMeasure,
}: { onMeasure?: (call: Measurement) => void } = {}): Middleware[] {
  return [validation(), cache(), retry(), timeout(), logging(), ...(onMeasure ? [metrics(onMeasure)] : [])];
}
