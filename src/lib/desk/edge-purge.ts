import type { DurableObjectState } from '@cloudflare/workers-types';

// Cloudflare allows five purges a minute, in bursts of 25.
const REFILL_MS = 12_000;
const BURST = 25;
const MOST_TAGS = 100;

/** By then every isolate has the new catalog, so none can put the old page back. */
const SETTLE_MS = 1100;

/** Undefined stands for everything. */
type Keys = string[] | undefined;

interface State {
  /** When the oldest change that the edge may not show yet can be purged, and what all such changes touched. */
  first?: number;
  keys?: Keys;
  /** The latest changes, and when each will have settled. A purge before that must be followed by another. */
  unsettled?: { at: number; keys: Keys }[];
  /** When the allowance will be whole again. */
  fullAt: number;
}

function together(all: Keys[]): Keys {
  const keys = new Set(all.flat());
  return keys.has(undefined) || keys.size > MOST_TAGS ? undefined : ([...keys] as string[]);
}

/** Purges the edge's copies after changes, as few times as will do. Its state outlives hibernation. */
export class EdgePurge {
  readonly #ctx: DurableObjectState;

  constructor(ctx: DurableObjectState) {
    this.#ctx = ctx;
  }

  get #state(): State {
    return this.#ctx.storage.kv.get<State>('purge') ?? { fullAt: 0 };
  }

  set #state(state: State) {
    this.#ctx.storage.kv.put('purge', state);
  }

  /** Undefined if there is nothing to purge. */
  get dueAt(): number | undefined {
    const { first, fullAt } = this.#state;
    return first && Math.max(first, fullAt - (BURST - 1) * REFILL_MS);
  }

  /** Of the pages that have read any of `touched`, or without it of all. */
  request(touched?: string[]): void {
    if (touched?.length === 0) return;
    const now = Date.now();
    const { first, fullAt, keys, unsettled = [] } = this.#state;
    const change = { at: now + SETTLE_MS, keys: touched };
    this.#state = {
      first: first ?? change.at,
      keys: together([first ? keys : [], touched]),
      unsettled: [...unsettled.filter(({ at }) => at > now), change],
      fullAt,
    };
  }

  /** A purge that fails is not repeated: the pages expire within a minute anyway. */
  async runIfDue(): Promise<void> {
    const now = Date.now();
    if ((this.dueAt ?? Infinity) > now) return;
    const { fullAt, keys, unsettled = [] } = this.#state;
    const left = unsettled.filter(({ at }) => at > now);
    this.#state = {
      first: left.at(-1)?.at,
      keys: together(left.map((change) => change.keys)),
      unsettled: left,
      fullAt: Math.max(fullAt, now) + REFILL_MS,
    };
    const site = (this.#ctx.exports as { default: { purge(tags?: string[]): Promise<boolean> } }).default;
    const purged = await site.purge(keys).catch((error: unknown) => console.error(error));
    if (!purged) console.error("The edge's cache could not be purged.");
  }
}
