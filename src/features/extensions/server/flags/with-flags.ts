import {
  flagKey,
  FLAGS_FILE,
  readFlagSettings,
  type FlagSetting,
} from '../../../../lib/catalog/flag-settings.ts';
import { patchJsonFile } from '../../../../lib/desk/patch-json-file.ts';
import { isMapping, type Frontmatter, type Value } from '../../../../lib/document/frontmatter/types.ts';
import { asFlag } from '../../../../lib/document/synonyms.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';

type Fields = Partial<Omit<FlagSetting, 'name'>>;

/** By name. Null removes a flag, and an empty text or list removes a field. */
export type FlagChanges = Map<string, Fields | null>;

const keysFor = (data: Frontmatter, name: string) => {
  const keys = Object.keys(data).filter((key) => flagKey(key) === flagKey(name));
  return keys.length > 0 ? keys : [name];
};

/** A flag with nothing but its state is written as that alone. */
function changed(old: Value | undefined, fields: Fields): Value {
  const flag: Frontmatter = isMapping(old) ? { ...old } : { enabled: old ?? false };
  for (const [field, value] of Object.entries(fields)) {
    for (const key of keysFor(flag, field)) {
      if (typeof value !== 'boolean' && value.length === 0) delete flag[key];
      else if (value !== asFlag(flag[key])) flag[key] = value;
    }
  }
  return isMapping(old) || Object.keys(flag).length > 1 ? flag : flag.enabled!;
}

/** The text of the flags file with some flags changed. Its comments, spellings and other keys stay. */
export function withFlags(text: string, changes: FlagChanges): string {
  const result = patchJsonFile(text, { path: FLAGS_FILE, subject: 'flags' }, (data) => {
    const after = new Map(Object.entries(data));
    for (const [name, fields] of changes) {
      for (const key of keysFor(data, name)) {
        if (fields) after.set(key, changed(after.get(key), fields));
        else after.delete(key);
      }
    }
    return Object.fromEntries(after);
  });
  // A faulty flag keeps its last good value, so the change would have no effect.
  const { faults, flags } = readFlagSettings(new TextEncoder().encode(result));
  if (changes.entries().some(([name, fields]) => fields && !Object.hasOwn(flags, flagKey(name)))) {
    const problems = faults.map(({ message }) => message).join(' ');
    throw new HttpError(409, 'unreadable_flags', `${FLAGS_FILE}: ${problems} Mend the file, then try again.`);
  }
  return result;
}
