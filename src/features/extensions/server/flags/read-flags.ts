import { getCatalog } from '../../../../lib/content-api.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';
import { pluginFlags } from '../hooks.ts';
import { BUILT_IN_FLAGS, flagsForPath, type FlagDefinition } from './definitions.ts';
import { flagProblems, flagsInForce, type Flag } from './flags-in-force.ts';

export function flagDefinitions(): FlagDefinition[] {
  const all = [...BUILT_IN_FLAGS, ...pluginFlags()];
  return all.filter((flag) => all.find(({ name }) => name === flag.name) === flag);
}

export const listFlags = (): Flag[] => flagsInForce(getCatalog(), flagDefinitions());

/** Every flag, on or off. They come from memory, so public pages may ask too. */
export async function readFlags(): Promise<Record<string, boolean>> {
  return Object.fromEntries(listFlags().map(({ name, enabled }) => [name, enabled]));
}

/** The same, with the mistakes in `data/flags.json`. Sites made by release 0.1.0 may call it. */
export async function readFlagsFile(): Promise<{ flags: Record<string, boolean>; problems: string[] }> {
  return { flags: await readFlags(), problems: flagProblems(getCatalog(), listFlags()) };
}

/** The 403 for a route whose feature is switched off. */
export async function flagRefusal(spellings: string[]): Promise<HttpError | undefined> {
  const guards = spellings.flatMap((path) => flagsForPath(flagDefinitions(), path));
  const flags = guards.length > 0 ? await readFlags() : {};
  const off = guards.find(({ name }) => !flags[name]);
  return (
    off &&
    new HttpError(
      403,
      'feature_disabled',
      `${off.label} is switched off. An admin can switch it on under Flags.`,
      { details: { flag: off.name } },
    )
  );
}
