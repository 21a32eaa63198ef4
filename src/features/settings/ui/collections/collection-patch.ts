import { defaultCollection, fieldNames, type Collection } from '../../../../lib/document/collection.ts';
import type { Field } from '../../../../lib/document/fields.ts';
import type { Frontmatter } from '../../../../lib/document/frontmatter/types.ts';

/** "Prep time" → "prepTime". */
export function keyFor(label: string): string {
  const words = label.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words
    .map((word, at) => (at > 0 ? word.replace(/^./u, (first) => first.toUpperCase()) : word))
    .join('');
}

/** The keys whose values differ. An emptied text is taken out of the file. */
function changed<Thing extends object>(
  before: Partial<Thing>,
  after: Thing,
  keys: (keyof Thing)[],
): Frontmatter {
  const spelled = (value: unknown) => JSON.stringify(value || null);
  const differing = keys.filter((key) => spelled(before[key]) !== spelled(after[key]));
  return Object.fromEntries(differing.map((key) => [key, after[key] === '' ? null : (after[key] ?? null)]));
}

/** Only what the form changed, so that the rest of the file stays, with whatever a colleague has saved meanwhile. */
export function collectionPatch(before: Collection, after: Collection): Frontmatter {
  const builtIn = defaultCollection(after.name).fields;
  const named = (fields: Field[], name: string) => fields.find((field) => field.name === name);
  const fields: Frontmatter = {};
  for (const { name } of before.fields)
    if (!named(after.fields, name)) fields[name] = named(builtIn, name) ? false : null;
  for (const field of after.fields) {
    const keys: (keyof Field)[] = ['type', 'label', 'required', 'show', 'options', 'open', 'collection'];
    const patch = changed(named(before.fields, field.name) ?? {}, field, keys);
    if (Object.keys(patch).length > 0) fields[field.name] = patch;
  }
  const order = fieldNames(after);
  const unmoved = [...new Set([...fieldNames(before), ...order])].filter((name) => order.includes(name));
  return {
    ...(String(order) !== String(unmoved) && { order }),
    ...changed(before, after, ['label', 'look', 'listing', 'permalink']),
    ...(Object.keys(fields).length > 0 && { fields }),
  };
}
