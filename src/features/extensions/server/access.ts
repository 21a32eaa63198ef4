import { hasRole, type User } from '../../../lib/platform/user.ts';
import { readFlags } from './flags/read-flags.ts';
import type { Restricted } from './contracts/restricted.ts';

/** The test of whether a user gets a widget, a panel or a command. */
export async function accessOf(user: User): Promise<(item: Restricted) => boolean> {
  const flags: Record<string, boolean> = await readFlags();
  return ({ role = 'member', flag }) => hasRole(user, role) && (flag === undefined || flags[flag] === true);
}
