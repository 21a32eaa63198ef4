import { isOpen, visibilityAt, type Access } from './visibility.ts';

/** How far an entry gets if nobody touches it again. */
export interface Reach {
  /** When readers can first open it: 0 if they can now, and Infinity if that takes somebody's decision. */
  from: number;
  listed: boolean;
}

/** A flag does not count here: whoever switches it on has not read what was saved meanwhile. */
const ownAccess = (access: Access): Access => ({ ...access, off: undefined });

/** No `access` stands for a file that is missing or cannot be read. */
export function reachOf(access: Access | undefined, now = Date.now()): Reach {
  const from = Math.max(now, access?.opens?.at ?? now);
  if (!access || !isOpen(ownAccess(access), from)) return { from: Infinity, listed: false };
  return { from: from > now ? from : 0, listed: !access.unlisted };
}

/** A reach as a person is told of it. `at` is when a scheduled entry opens. */
export interface Audience {
  state: 'hidden' | 'scheduled' | 'unlisted' | 'public';
  at?: number;
  reason?: string;
}

/** What a write may be told to ask about before it is made. */
export const TOPICS = ['visibility', 'secrets'] as const;

export type Topic = (typeof TOPICS)[number];

export interface AudienceChange {
  path: string;
  title: string;
  from: Audience;
  to: Audience;
  /** `neighbour`: the write is to another file. `colleague`: it was published after the writer's version was read. */
  through?: 'neighbour' | 'colleague';
}

export interface FoundSecret {
  title: string;
  label: string;
  line: number;
  /** Its first characters. */
  start: string;
  /** Whether readers would get it, now or on schedule. */
  exposed: boolean;
}

/** The details of a `needs_decision` error. Each list is cut short, and `total` counts all of it. */
export type Question = { total: number } & (
  { topic: 'visibility'; changes: AudienceChange[] } | { topic: 'secrets'; secrets: FoundSecret[] }
);

export function audienceOf(access: Access | undefined, now: number): Audience {
  const { from, listed } = reachOf(access, now);
  if (from > 0 && from < Infinity) return { state: 'scheduled', at: from };
  const state = from > 0 ? 'hidden' : listed ? 'public' : 'unlisted';
  return { state, reason: access && visibilityAt(ownAccess(access), now).reason };
}

export const sameAudience = (a: Audience, b: Audience) => a.state === b.state && a.at === b.at;

const WIDTH = { hidden: 0, scheduled: 1, unlisted: 2, public: 3 };

export const isWider = (a: Audience, than: Audience) => WIDTH[a.state] > WIDTH[than.state];
