import { parseTree, type Node } from 'jsonc-parser';
import { lineAt } from '../document/document-error.ts';
import { toByteString } from '../document/encoding.ts';
import { isMapping, type Value } from '../document/frontmatter/types.ts';
import { readJsonSettings } from '../document/json-settings.ts';
import { faultOf, type Fault } from '../document/read-entry.ts';
import { asFlag, normaliseKey } from '../document/synonyms.ts';
import { asText } from '../document/values.ts';
import { HIDEABLE, type Hidden } from '../platform/hideable.ts';
import type { Unread } from './settings-files.ts';

export const FLAGS_FILE = 'data/flags.json';

/** What the site says about one flag. Its lists are what it hides while it is off. */
export interface FlagSetting extends Partial<Hidden> {
  /** As the file spells it. */
  name: string;
  enabled: boolean;
  label?: string;
  description?: string;
}

/** By `flagKey`. */
export type FlagSettings = Record<string, FlagSetting>;

/** What the unreadable parts of the file seem to switch off. It counts where no last good value says otherwise. */
export interface Doubts {
  flags: string[];
  collections: string[];
}

export const flagKey = (name: string) => normaliseKey(name.trim());

const FLAG_FIELDS = ['enabled', 'label', 'description', ...HIDEABLE] as const;

const wordsOf = (text: string): string[] => text.match(/[\w-]+/g) ?? [];

function doubtsIn(text: string): Doubts {
  const words = wordsOf(text);
  const lists = [...text.matchAll(/\bcol+ec\w*["']?\s*[:=]?([^\]}:]*)/gi)];
  return {
    flags: [...new Set(words.filter((_, at) => !asFlag(words[at + 1])).map(flagKey))],
    collections: lists.flatMap(([, list]) => wordsOf(list!)),
  };
}

function readList(key: string, value: Value): string[] {
  const items = [value].flat();
  if (!items.every((item) => typeof item === 'string')) throw new Error(`has "${key}" that are not text`);
  return items.map((item) => item.trim()).filter(Boolean);
}

function readFlag(name: string, given: Value): FlagSetting {
  const flag: FlagSetting = { name: name.trim(), enabled: false };
  for (const [key, value] of Object.entries(isMapping(given) ? given : { enabled: given })) {
    const field = FLAG_FIELDS.find((known) => known === flagKey(key));
    if (!field) throw new Error(`has "${key}", which is none of ${FLAG_FIELDS.join(', ')}`);
    if (field === 'enabled') {
      const enabled = asFlag(value);
      if (enabled === undefined) throw new Error('must be true or false');
      flag.enabled = enabled;
    } else if (field === 'label' || field === 'description') flag[field] = asText(value);
    else flag[field] = readList(key, value);
  }
  return flag;
}

const propertiesOf = (node: Node | undefined) => (node?.type === 'object' ? node.children! : []);
const keyOf = (property: Node) => flagKey(property.children![0]!.value as string);

/** Reads `data/flags.json`. A faulty flag is reported and left `unread`; the others still count. */
export function readFlagSettings(bytes: Uint8Array): {
  flags: FlagSettings;
  faults: Fault[];
  unread?: Unread;
  doubts?: Doubts;
} {
  const { text, data, faults, broken } = readJsonSettings(bytes, 'The flags');
  if (broken)
    return { flags: {}, faults, unread: 'all', doubts: doubtsIn(toByteString(bytes).replaceAll('\0', '')) };
  if (!text.trim()) return { flags: {}, faults, unread: 'all' };

  const flags = new Map<string, FlagSetting>();
  const doubts: Doubts = { flags: [], collections: [] };
  const properties = propertiesOf(parseTree(text, [], { allowTrailingComma: true }));
  for (const [key, same] of Map.groupBy(properties, keyOf)) {
    const { offset, children } = same.at(-1)!;
    const name = children![0]!.value as string;
    if (name.startsWith('$')) continue;
    try {
      const fields = propertiesOf(children![1]).map(keyOf);
      // The second would replace the first, and with it the list of what to hide.
      if (same.length > 1) throw new Error('is in the file twice');
      if (new Set(fields).size < fields.length) throw new Error('has a key twice');
      flags.set(key, readFlag(name, data[name]!));
    } catch (error) {
      const message = `"${name}" ${faultOf(error).message}, so it keeps its last good value, or else is off.`;
      faults.push({ severity: 'error', line: lineAt(text, offset), message });
      doubts.flags.push(key);
      for (const one of same)
        doubts.collections.push(...doubtsIn(text.slice(one.offset, one.offset + one.length)).collections);
    }
  }
  return {
    flags: Object.fromEntries(flags),
    faults,
    ...(faults.length > 0 && { unread: doubts.flags, doubts }),
  };
}
