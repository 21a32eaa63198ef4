import type * as z from 'zod';
import { flagKey, FLAGS_FILE } from '../../../../lib/catalog/flag-settings.ts';
import { getCatalog } from '../../../../lib/content-api.ts';
import { patchDataFile } from '../../../../lib/desk/write-file.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';
import type { User } from '../../../../lib/platform/user.ts';
import { listFlags } from './read-flags.ts';
import { flagReport, type FlagReport, type ownFlagSchema } from './report.ts';
import { withFlags, type FlagChanges } from './with-flags.ts';

/** `check` runs when it is this change's turn, so it sees the one before. */
async function change(changes: FlagChanges, message: string, user: User, check: () => void) {
  function patch(text: string) {
    check();
    return withFlags(text, changes);
  }
  await patchDataFile({ path: FLAGS_FILE, message, patch }, user);
  return flagReport(user);
}

const flagNamed = (name: string) => listFlags().find((flag) => flagKey(flag.name) === flagKey(name));

function noSuchFlag(name: string, status: number): HttpError {
  const names = listFlags().map((flag) => flag.name);
  return new HttpError(
    status,
    'unknown_flag',
    `There is no flag "${name}". The flags are ${names.join(', ')}.`,
  );
}

const invalid = (field: string, message: string) =>
  new HttpError(422, 'validation', message, { details: { fields: { [field]: message } } });

export function switchFlags(switches: Record<string, boolean>, user: User): Promise<FlagReport> {
  const entries = Object.entries(switches);
  const message = `Switch ${entries.map(([name, on]) => `${name} ${on ? 'on' : 'off'}`).join(', ')}`;
  return change(new Map(entries.map(([name, enabled]) => [name, { enabled }])), message, user, () => {
    for (const [name] of entries) if (!flagNamed(name)) throw noSuchFlag(name, 422);
  });
}

/** Makes a flag, or changes the given fields of one. */
export function saveFlag(
  { name, ...fields }: z.infer<typeof ownFlagSchema>,
  user: User,
): Promise<FlagReport> {
  return change(
    new Map([[name, fields]]),
    `${flagNamed(name) ? 'Change' : 'Add'} the flag ${name}`,
    user,
    () => {
      const old = flagNamed(name);
      const unknown = fields.collections?.find(
        (one) => !getCatalog().collections.has(one) && !old?.collections?.includes(one),
      );
      if (unknown) throw invalid('collections', `There is no collection "${unknown}".`);
      // It would otherwise start as off, whatever its default.
      fields.enabled ??= old?.enabled ?? false;
    },
  );
}

export function removeFlag(name: string, user: User): Promise<FlagReport> {
  return change(new Map([[name, null]]), `Remove the flag ${name}`, user, () => {
    const flag = flagNamed(name);
    if (!flag) throw noSuchFlag(name, 404);
    if (!flag.own)
      throw invalid('name', `${flag.name} belongs to Orrery or a plugin, so it can only be switched.`);
  });
}
