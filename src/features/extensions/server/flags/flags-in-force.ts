import type { Catalog } from '../../../../lib/catalog/catalog.ts';
import { flagKey, FLAGS_FILE, type FlagSetting } from '../../../../lib/catalog/flag-settings.ts';
import { collectionsMeant } from '../../../../lib/catalog/hidden-by-flags.ts';
import { settingsOf } from '../../../../lib/catalog/settings-files.ts';
import { withinOneSlip } from '../../../../lib/document/prose/one-slip.ts';
import { QUICK_ACTIONS } from '../../../../lib/platform/hideable.ts';
import type { FlagDefinition } from './definitions.ts';

/** `own` is true if only the site's file declares it. */
export type Flag = FlagSetting & { own: boolean };

/** The flags of Orrery and its plugins, then the owner's. */
export function flagsInForce({ records }: Catalog, definitions: FlagDefinition[]): Flag[] {
  const record = records.get(FLAGS_FILE);
  const settings = new Map(Object.entries(settingsOf(record, 'flags')));
  const declared = definitions.map(({ name, label, description, default: byDefault }): Flag => {
    const enabled = byDefault && !record?.doubts?.flags.includes(flagKey(name));
    return { enabled, ...settings.get(flagKey(name)), name, label, description, own: false };
  });
  for (const { name } of definitions) settings.delete(flagKey(name));
  return [...declared, ...settings.values().map((setting) => ({ ...setting, own: true }))];
}

/** The file's faults, and the names in it that look like slips. */
export function flagProblems({ records, collections }: Catalog, flags: Flag[]): string[] {
  const record = records.get(FLAGS_FILE);
  const problems = (record?.faults ?? []).map(
    ({ line, message }) => `Line ${line} of ${FLAGS_FILE}: ${message}`,
  );
  for (const { name, own, collections: words = [], actions = [] } of flags) {
    const like =
      own && flags.find((other) => !other.own && withinOneSlip(flagKey(other.name), flagKey(name)));
    if (like) problems.push(`"${name}" counts as a flag of your own. Did you mean ${like.name}?`);
    for (const word of words.filter((one) => !collections.has(one))) {
      const meant = collectionsMeant(word, collections).join(' and ');
      problems.push(
        `"${name}" names "${word}", which is no collection${meant && `. It is taken for ${meant}`}.`,
      );
    }
    for (const action of actions.filter((one) => !Object.hasOwn(QUICK_ACTIONS, one)))
      problems.push(
        `"${name}" names the action "${action}", which is none of ${Object.keys(QUICK_ACTIONS).join(', ')}.`,
      );
  }
  return problems;
}
