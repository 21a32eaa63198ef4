import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { defaultCollection, fieldNames, LOOKS, type Declared } from '../document/collection.ts';
import { lineAt } from '../document/document-error.ts';
import { toByteString } from '../document/encoding.ts';
import { FIELD_TYPES, isReservedField, type Field } from '../document/fields.ts';
import { isMapping, type Value } from '../document/frontmatter/types.ts';
import { readJsonSettings } from '../document/json-settings.ts';
import { patternProblem } from '../document/permalink.ts';
import type { Fault } from '../document/read-entry.ts';
import { asFlag, normaliseKey } from '../document/synonyms.ts';
import { asText, asTexts } from '../document/values.ts';
import { isBuiltInRoute } from './built-in-routes.ts';
import type { Unread } from './settings-files.ts';

export const COLLECTIONS_FILE = 'data/collections.json';

/** What is wrong with a value, to follow its key in a sentence. `key` is set if the fault lies one level down. */
class Refusal extends Error {
  readonly key?: string;

  constructor(message: string, key?: string) {
    super(message);
    this.key = key;
  }
}

function refuse(message: string, key?: string): never {
  throw new Refusal(message, key);
}

const oneOf = <Word extends string>(
  words: readonly Word[],
  value: Value,
  synonyms: Record<string, Word> = {},
) => {
  const key = normaliseKey(asText(value) ?? '');
  const word = words.find((one) => normaliseKey(one) === key);
  return word ?? (Object.hasOwn(synonyms, key) ? synonyms[key] : undefined);
};

export function collectionNameProblem(name: string): string | undefined {
  if (!/^[a-z\d][\w-]{0,59}$/i.test(name) || name in Object.prototype)
    return 'cannot name a collection: use the letters a to z, digits, "-" and "_"';
  return isBuiltInRoute(`/${name}/`)
    ? `cannot name a collection: /${name}/ is one of Orrery's own addresses`
    : undefined;
}

export function fieldNameProblem(name: string): string | undefined {
  if (!/^\p{L}[\p{L}\p{M}\p{N}_-]{0,59}$/u.test(name) || name in Object.prototype)
    return 'cannot name a field: start with a letter, and use letters, digits, "-" and "_"';
  return isReservedField(name)
    ? 'cannot name a field: Orrery reads that key itself. Choose another name'
    : undefined;
}

function readPattern(value: Value, fields: string[]): string {
  const pattern = asText(value) ?? refuse('must be a pattern such as /:year/:slug/');
  const problem = patternProblem(pattern, fields);
  if (problem) refuse(problem);
  if (isBuiltInRoute(pattern.replace(/:/g, 'x'))) refuse("lies among Orrery's own addresses");
  return pattern;
}

const SETTINGS: Record<string, (value: Value, fields: string[]) => string | string[]> = {
  label: (value) => asText(value) ?? refuse('must be text'),
  look: (value) => oneOf(LOOKS, value) ?? refuse(`must be one of ${LOOKS.join(', ')}`),
  listing(value) {
    const name =
      /^\/?([\w-]+)\/?$/.exec(asText(value) ?? '')?.[1] ?? refuse('must be an address such as /news/');
    return isBuiltInRoute(`/${name}/`) ? refuse("is one of Orrery's own addresses") : `/${name}/`;
  },
  permalink: readPattern,
  order: (value) => (Array.isArray(value) ? asTexts(value) : refuse("must be a list of its fields' keys")),
  // A former pattern may name a field that has gone since.
  formerly: (value) => asTexts(value).map((pattern) => readPattern(pattern, pattern.match(/\w+/g) ?? [])),
};

const TYPE_SYNONYMS: Record<string, Field['type']> = {
  string: 'text',
  textarea: 'long-text',
  boolean: 'switch',
  select: 'choice',
  url: 'link',
};

function readField(given: Value): Partial<Field> | false {
  const flag = asFlag(given);
  if (flag !== undefined) return flag && {};
  const table = typeof given === 'string' ? { type: given } : given;
  if (!isMapping(table)) refuse('must be an object such as { "type": "text" }, or false');
  const field: Partial<Field> = {};
  for (const [key, value] of Object.entries(table)) {
    const name = normaliseKey(key);
    if (value === null) continue;
    if (name === 'type')
      field.type =
        oneOf(FIELD_TYPES, value, TYPE_SYNONYMS) ?? refuse(`must be one of ${FIELD_TYPES.join(', ')}`, key);
    else if (name === 'label' || name === 'collection')
      field[name] = asText(value) ?? refuse('must be text', key);
    else if (name === 'required' || name === 'show' || name === 'open')
      field[name] = asFlag(value) ?? refuse('must be true or false', key);
    else if (name === 'options' || name === 'choices')
      field.options = Array.isArray(value) ? [...new Set(asTexts(value))] : refuse('must be a list', key);
    else refuse('is none of type, label, required, show, options, open and collection', key);
  }
  return field;
}

/** A file that doesn't parse still keeps out what it removes, even if no last good version is known. */
function removedIn(bytes: Uint8Array): Declared {
  const text = toByteString(bytes).replaceAll('\0', '');
  const removals = text.matchAll(/["']?([\w-]+)["']?\s*[:=]\s*["']?false/gi);
  return Object.fromEntries([...removals].map(([, name]) => [name!, false]));
}

/** Reads `data/collections.json`. A bad value is reported and left `unread`; the others still count. */
export function readCollections(bytes: Uint8Array): {
  collections: Declared;
  faults: Fault[];
  unread?: Unread;
} {
  const { text, data, faults, broken } = readJsonSettings(bytes, 'The collections');
  if (broken) return { collections: removedIn(bytes), faults, unread: 'all' };
  if (!text.trim()) {
    const message = 'The file is empty, so the last good collections apply. For the built-in ones, write {}.';
    return { collections: {}, faults: [{ severity: 'warning', line: 1, message }], unread: 'all' };
  }
  const collections: Declared = {};
  const unread: (string | undefined)[] = [];

  /** With no `setting`, the fault leaves it open which one was meant. */
  function report(path: string[], problem: string, setting?: string) {
    const at = findNodeAtLocation(parseTree(text, [], { allowTrailingComma: true })!, path)?.parent?.offset;
    faults.push({
      severity: 'error',
      line: lineAt(text, at ?? 0),
      message: `"${path.join('.')}" ${problem}.`,
    });
    unread.push(setting);
  }

  function take(path: string[], setting: string, read: () => Declared[string]) {
    try {
      collections[setting] = read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      report(error.key ? [...path, error.key] : path, error.message, setting);
    }
  }

  function takeFields(name: string, key: string, fields: Value) {
    if (!isMapping(fields))
      return report([name, key], 'must be an object such as { "cuisine": { "type": "text" } }');
    for (const [field, value] of Object.entries(fields)) {
      take([name, key, field], `${name}/fields/${field}`, () => {
        const problem = fieldNameProblem(field);
        return problem ? refuse(problem) : readField(value);
      });
    }
  }

  for (const [name, given] of Object.entries(data)) {
    if (name.startsWith('$')) continue;
    const [flag, problem] = [asFlag(given), collectionNameProblem(name)];
    if (problem && (flag !== false || name.includes('/'))) report([name], problem, name);
    else if (flag !== undefined) collections[name] = flag;
    else if (!isMapping(given)) report([name], 'must be an object, or false to remove the collection');
    else {
      collections[name] = true;
      const own = Object.entries(given).find(([key]) => normaliseKey(key) === 'fields')?.[1];
      const fields = [...fieldNames(defaultCollection(name)), ...Object.keys(isMapping(own) ? own : {})];
      for (const [key, value] of Object.entries(given)) {
        const setting = normaliseKey(key);
        if (value === null || value === '') continue;
        if (setting === 'fields') takeFields(name, key, value);
        else if (Object.hasOwn(SETTINGS, setting))
          take([name, key], `${name}/${setting}`, () => SETTINGS[setting]!(value, fields));
        else report([name, key], `is none of ${Object.keys(SETTINGS).join(', ')} and fields`);
      }
    }
  }
  if (unread.length === 0) return { collections, faults };
  return { collections, faults, unread: unread.includes(undefined) ? 'all' : (unread as string[]) };
}
