import type { PageIcon } from '../../lib/platform/page-icons.ts';
import type { User } from '../../lib/platform/user.ts';
import { createSharedState } from '../ui/shared-state.ts';

export type SessionUser = Omit<User, 'via'>;

/** What AdminLayout writes into the page, so that no island waits to learn it. */
export interface Session {
  user: SessionUser;
  flags: Record<string, boolean>;
  /** The admin's links and the quick actions that flags hide. */
  hidden: { links: string[]; actions: string[] };
  /** The pages that plugins add to the sidebar. */
  pluginPages: {
    href: string;
    label: string;
    group: string;
    icon?: PageIcon;
    role: SessionUser['role'];
    flag?: string;
  }[];
  siteTitle: string;
  timeZone: string;
  /** When the server made the page, in epoch milliseconds. */
  servedAt: number;
  /** The catalog's revision when the page was rendered. */
  revision: number;
}

export const session = JSON.parse(document.body.dataset.session!) as Session;

export const currentFlags = createSharedState<Pick<Session, 'flags' | 'hidden'>>(session);

export function useUser(): SessionUser {
  return session.user;
}

/** Follows an admin's switches live. */
export function useFlags(): Session['flags'] {
  return currentFlags.useValue().flags;
}
