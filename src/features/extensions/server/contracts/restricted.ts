import type { Role } from '../../../../lib/platform/user.ts';

/** Who gets a widget, a panel, a page, a route or a command. */
export interface Restricted {
  /** The least role. Members and admins, unless it says otherwise. */
  role?: Role;
  /** A flag that must be on. */
  flag?: string;
}
