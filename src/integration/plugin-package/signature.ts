import { createHash, createPublicKey, sign, verify, type KeyObject } from 'node:crypto';
import * as z from 'zod';
import { PIN_FORMS, type Seal } from '../../lib/catalog/plugin-pin.ts';
import { jsonOf, readInstalled, type PackageFiles } from './files.ts';

export const SIGNATURE_FILE = 'orrery-plugin.sig';

const MOST_NAMED = 10;

const signatureSchema = z.object({
  format: z.literal(1),
  key: z.string().regex(PIN_FORMS.key[0]),
  signature: z.string().regex(/^[\da-f]{128}$/),
  files: z.array(z.string().regex(/^[\da-f]{64} {2}.+$/)),
});

const sha256 = (data: Buffer | string) => createHash('sha256').update(data).digest('hex');

/** What `sha256sum` prints for each file but the signature, in the order of the paths' bytes. */
function listingOf(files: PackageFiles): string[] {
  return [...files]
    .filter(([path]) => path !== SIGNATURE_FILE)
    .map(([path, bytes]) => {
      // A line break in a name would let one file pass for two.
      if (/[\p{Cc}\u2028\u2029\\]/u.test(path))
        throw new Error(`The name ${JSON.stringify(path)} has a control character or a backslash.`);
      return { name: Buffer.from(path), line: `${sha256(bytes)}  ${path}` };
    })
    .sort((a, b) => Buffer.compare(a.name, b.name))
    .map(({ line }) => line);
}

const hashOf = (listing: string[]) => `sha256:${sha256(listing.map((line) => `${line}\n`).join(''))}`;

/** The prefix keeps a signature that the key made for anything else from counting here. */
const messageFor = (listing: string[]) => Buffer.from(`orrery-plugin-1 ${hashOf(listing)}`);

export function publicKeyOf(privateKey: KeyObject): string {
  const { x = '' } = createPublicKey(privateKey).export({ format: 'jwk' });
  return `ed25519:${Buffer.from(x, 'base64url').toString('hex')}`;
}

/** The text of the signature's file. */
export function signFiles(files: PackageFiles, privateKey: KeyObject): string {
  const listing = listingOf(files);
  const signature = sign(null, messageFor(listing), privateKey).toString('hex');
  return `${JSON.stringify({ format: 1, key: publicKeyOf(privateKey), signature, files: listing }, null, 2)}\n`;
}

function differences(signed: string[], actual: string[]): string {
  const byPath = (listing: string[]) => new Map(listing.map((line) => [line.slice(66), line]));
  const [before, after] = [byPath(signed), byPath(actual)];
  const found = [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path))
    .map((path) => `${path} was ${before.has(path) ? (after.has(path) ? 'changed' : 'removed') : 'added'}`);
  const more = found.length > MOST_NAMED ? [`and ${found.length - MOST_NAMED} more`] : [];
  return [...found.slice(0, MOST_NAMED), ...more].join(', ').replace(/\p{Cc}/gu, '');
}

/** Throws why the signature does not hold. */
function signerOf(files: PackageFiles, listing: string[]): string {
  const parsed = signatureSchema.safeParse(jsonOf(files, SIGNATURE_FILE));
  if (!parsed.success) throw new Error(`Its ${SIGNATURE_FILE} is damaged, or is of a newer Orrery.`);
  const { key, signature, files: signed } = parsed.data;
  const x = Buffer.from(key.slice('ed25519:'.length), 'hex').toString('base64url');
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  const holds = (lines: string[]) =>
    verify(null, messageFor(lines), publicKey, Buffer.from(signature, 'hex'));
  if (holds(listing)) return key;
  throw new Error(
    holds(signed)
      ? `Since it was signed, ${differences(signed, listing)}.`
      : `Its signature was not made for these files by ${key}.`,
  );
}

export function sealOf(files: PackageFiles): Seal {
  const seal: Seal = {};
  try {
    const listing = listingOf(files);
    seal.hash = hashOf(listing);
    if (files.has(SIGNATURE_FILE)) seal.key = signerOf(files, listing);
  } catch (error) {
    seal.fault = (error as Error).message;
  }
  return seal;
}

export function sealOfInstalled(folder: string): Seal {
  try {
    return sealOf(readInstalled(folder));
  } catch (error) {
    return { fault: (error as Error).message };
  }
}
