import { isMapping, type Value } from '../document/frontmatter/types.ts';

/** What an owner requires of a plugin's files: who signed them, exactly which they are, or both. */
export interface Pin {
  key?: string;
  hash?: string;
}

/** What is true of a plugin's files. It has a `key` only if that key's signature holds. */
export interface Seal extends Pin {
  /** Why its signature does not hold, or its files have no hash. */
  fault?: string;
}

export const PIN_FORMS = {
  key: [/^ed25519:[\da-f]{64}$/, '"ed25519:" and 64 hexadecimal digits'],
  hash: [/^sha256:[\da-f]{64}$/, '"sha256:" and 64 hexadecimal digits'],
} as const;

/** A `pin` of `data/plugins.json`. One that would require nothing is an error, so that a slip never unpins. */
export function readPin(given: unknown): Pin {
  const fields = isMapping(given as Value) ? Object.entries(given!) : [];
  if (fields.length === 0) throw new Error('"pin" must be { "key": "ed25519:…" } or { "hash": "sha256:…" }.');
  const pin: Pin = {};
  for (const [written, value] of fields) {
    const name = written.trim().toLowerCase();
    if (name !== 'key' && name !== 'hash')
      throw new Error(`"${written}" is not part of a pin. Use "key" or "hash".`);
    const [pattern, form] = PIN_FORMS[name];
    pin[name] = String(value).trim().toLowerCase();
    if (!pattern.test(pin[name]))
      throw new Error(`A ${name} is ${form}, as "orrery plugin verify" prints it.`);
  }
  return pin;
}

/** Why files with this seal are not the ones that `source` pins, if they are not. */
export function pinMismatch({ key, hash }: Pin = {}, seal: Seal = {}, source = 'data/plugins.json') {
  const { fault } = seal;
  if (hash && hash !== seal.hash) {
    const found = seal.hash ? `, but its files have ${seal.hash}.` : '.';
    return `${source} pins the hash ${hash}${found}${fault ? ` ${fault}` : ''}`;
  }
  if (!key || key === seal.key) return undefined;
  const found = fault ? `. ${fault}` : `, but it is ${seal.key ? `signed by ${seal.key}` : 'not signed'}.`;
  return `${source} pins the key ${key}${found}`;
}
