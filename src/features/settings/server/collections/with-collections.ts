import { COLLECTIONS_FILE, readCollections } from '../../../../lib/catalog/collection-settings.ts';
import { isMapping, type Frontmatter, type Value } from '../../../../lib/document/frontmatter/types.ts';
import { patchJsonFile } from '../../../../lib/desk/patch-json-file.ts';
import { asFlag, normaliseKey } from '../../../../lib/document/synonyms.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';

const bytesOf = (text: string) => new TextEncoder().encode(text);

/** As a JSON merge patch does it. The names of collections and fields are exact; a setting is found in any spelling. */
function merged(old: Value | undefined, patch: Value, depth = 0): Value {
  if (!isMapping(patch)) return patch;
  const isShorthand = depth === 3 && typeof old === 'string' && asFlag(old) === undefined;
  const result = new Map<string, Value>(
    Object.entries(isMapping(old) ? old : isShorthand ? { type: old } : {}),
  );
  for (const [name, value] of Object.entries(patch)) {
    const key = (depth % 2 === 1 && result.keys().find((one) => normaliseKey(one) === name)) || name;
    if (value === null) result.delete(key);
    else result.set(key, merged(result.get(key), value, depth + 1));
  }
  return Object.fromEntries(result);
}

function refuseNewFaults(text: string, after: Frontmatter): void {
  const known = new Set(readCollections(bytesOf(text)).faults.map(({ message }) => message));
  const added = readCollections(bytesOf(JSON.stringify(after)))
    .faults.map(({ message }) => message)
    .filter((message) => !known.has(message));
  if (added.length > 0) {
    const fields = added
      .map((message) => /^"(.*?)" (.*)/s.exec(message)!)
      .map(([, key, rest]) => [key, `This ${rest}`]);
    throw new HttpError(422, 'validation', added.join(' '), {
      details: { fields: Object.fromEntries(fields) },
    });
  }
}

/** The text of the collections file with a patch merged in. */
export function withCollections(text: string, patch: Frontmatter): string {
  // A line for each key, down to the fields, which take one each.
  const spreads = (value: Value, depth: number) => isMapping(value) && depth <= 2;
  return patchJsonFile(text, { path: COLLECTIONS_FILE, subject: 'collections', spreads }, (data) => {
    const after = merged(data, patch) as Frontmatter;
    refuseNewFaults(text, after);
    return after;
  });
}
