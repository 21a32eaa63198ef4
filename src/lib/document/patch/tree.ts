import { isMapping, type Frontmatter, type Value } from '../frontmatter/types.ts';

/** The order of keys doesn't count. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => sameValue(item, b[at]));
  }
  if (!isMapping(a) || !isMapping(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameValue(a[key], valueAt(b, [key])));
}

export function valueAt(root: Value | undefined, path: string[]): Value | undefined {
  return path.reduce(
    (value, key) => (isMapping(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    root,
  );
}

/** A copy with one value set, or removed if undefined. A table that loses its last key goes with it. */
export function withValue(
  table: Frontmatter,
  [key = '', ...below]: string[],
  value: Value | undefined,
): Frontmatter {
  let next = value;
  if (below.length > 0) {
    const inner = valueAt(table, [key]);
    next = withValue(isMapping(inner) ? inner : {}, below, value);
    if (Object.keys(next).length === 0) next = undefined;
  }
  if (next !== undefined) return { ...table, [key]: next };
  const { [key]: _, ...rest } = table;
  return rest;
}
