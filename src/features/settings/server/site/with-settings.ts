import {
  readSetting,
  settingNamed,
  SITE_FILE,
  type SettingName,
} from '../../../../lib/catalog/site-settings.ts';
import { isMapping, type Frontmatter, type Value } from '../../../../lib/document/frontmatter/types.ts';
import { patchJsonFile } from '../../../../lib/desk/patch-json-file.ts';
import { sameValue } from '../../../../lib/document/patch/tree.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';

/** Null puts a setting back to its default. */
export type SettingChanges = Map<SettingName, Value>;

/** A request's settings in their proper form, or a 422 with a message for each that is wrong. */
export function checkSettings(given: Record<string, unknown>): SettingChanges {
  const changes: SettingChanges = new Map();
  const wrong: [key: string, problem: string][] = [];
  for (const [key, value] of Object.entries(given)) {
    const name = settingNamed(key);
    const isBlank = value === null || (typeof value === 'string' && !value.trim());
    const read = !name ? { problem: 'is not a setting' } : isBlank ? {} : readSetting(name, value);
    if (read.problem) wrong.push([key, read.problem]);
    else changes.set(name!, read.value ?? null);
  }
  if (wrong.length === 0) return changes;
  throw new HttpError(422, 'validation', wrong.map(([key, problem]) => `"${key}" ${problem}.`).join(' '), {
    details: { fields: Object.fromEntries(wrong.map(([key, problem]) => [key, `This ${problem}.`])) },
  });
}

/** A language keeps the spelling of its tag, the keys that Orrery doesn't know, and the settings that are unchanged. */
function languagesAsWritten(old: Frontmatter, value: Frontmatter): Frontmatter {
  const added = { ...value };
  const kept = Object.entries(old).flatMap(([key, written]) => {
    const read = readSetting('languages', { [key]: written }).value ?? {};
    const [tag = '', before = {}] = Object.entries(read as Record<string, Frontmatter>)[0] ?? [];
    const after = added[tag];
    if (!isMapping(after) || !isMapping(written)) return [];
    delete added[tag];
    const rest = Object.entries(written).filter(([setting]) => setting in after || !(setting in before));
    const changed = Object.entries(after).filter(([setting, now]) => !sameValue(before[setting], now));
    return [[key, Object.fromEntries([...rest, ...changed])] as const];
  });
  return { ...Object.fromEntries(kept), ...added };
}

/** The new value, with whatever in it is unchanged as the owner wrote it: a link may have other spellings and keys. */
function asWritten(name: SettingName, old: Value | undefined, value: Value): Value {
  const means = (written: Value, meant: Value) => sameValue(readSetting(name, written).value, meant);
  if (old !== undefined && means(old, value)) return old;
  if (name === 'languages' && isMapping(old) && isMapping(value)) return languagesAsWritten(old, value);
  if (!Array.isArray(old) || !Array.isArray(value)) return value;
  return value.map((item) => old.find((written) => means([written], [item])) ?? item);
}

/** A list of links takes a line for each, and a table of languages or labels one for each key. */
const spreads = (value: Value, depth: number) =>
  Array.isArray(value) || (isMapping(value) && !(depth > 1 && 'href' in value));

/** The text of the settings file with some settings changed. */
export function withSettings(text: string, changes: SettingChanges): string {
  return patchJsonFile(text, { path: SITE_FILE, subject: 'settings', spreads }, (data) => {
    const after = { ...data };
    for (const [name, value] of changes) {
      const keys = Object.keys(data).filter((key) => settingNamed(key) === name);
      for (const key of keys.length > 0 ? keys : [name]) {
        if (value === null) delete after[key];
        else after[key] = asWritten(name, data[key], value);
      }
    }
    return after;
  });
}
