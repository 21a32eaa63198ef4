import validRange from 'semver/ranges/valid.js';
import orrery from '../../package.json' with { type: 'json' };
import { fitsOrrery } from '../../src/features/extensions/server/check-plugin.ts';
import type { Listed } from '../../src/features/extensions/server/directory/directory.ts';
import type { PackageFiles } from '../../src/integration/plugin-package/files.ts';
import { findPlugins } from '../../src/integration/vite/find-plugins.ts';
import { pinMismatch, type Pin, type Seal } from '../../src/lib/catalog/plugin-pin.ts';
import { CliError } from '../io/exit.ts';
import type { Described } from './describe.ts';

/** Why npm or the build could not take this package safely, if so. */
export function whyNotInstallable(
  plugin: Described,
  files: PackageFiles,
  isThin: boolean,
): string | undefined {
  const { id, name, requires, dependencies, optionalDependencies, peerDependencies: peers } = plugin;
  if (!fitsOrrery(requires, orrery.version))
    return `It needs Orrery ${requires}, and this is ${orrery.version}.`;
  const holder = findPlugins('.').find((other) => other.id === id && other.origin !== name);
  if (holder) return `${holder.origin} already has the id "${id}".`;
  const brought = [...files.keys()].find((path) =>
    /^(?:node_modules\/|\.git\/|npm-shrinkwrap\.json$)/i.test(path),
  );
  if (brought) return `It brings ${JSON.stringify(brought)}, which a plugin's package may not hold.`;
  const libraries = { ...dependencies, ...optionalDependencies };
  const needsPeer = 'orrery' in peers && !plugin.peerDependenciesMeta.orrery?.optional;
  if ('orrery' in libraries || (needsPeer && !isThin))
    return 'npm would fetch "orrery" for it from a registry, where that may be somebody else\'s package. Its author should make that an optional peer dependency.';
  // npm builds a library from git by running it.
  const foreign = [...Object.entries(libraries), ...Object.entries(peers)].find(
    ([library, range]) => !validRange(range) && (library in libraries || library !== 'orrery'),
  );
  return foreign && `Its library ${JSON.stringify(foreign[0])} is not a version on a registry.`;
}

interface Expectations {
  /** From --key and --hash. These override the rest. */
  given: Pin;
  /** The pin of the version that the site has. */
  current?: Pin;
  listed(name: string): Promise<Listed[]>;
}

/** Checks the files against whoever vouches for them. Returns the pin to keep, and words for the owner. */
export async function choosePin({ name, version }: Described, seal: Seal, expected: Expectations) {
  const { given, current } = expected;
  const refusal = (cause: string) => new CliError(`${name} ${version} is refused: ${cause}`);
  function insist(pin: Pin, source: string, advice = ''): void {
    const mismatch = pinMismatch(pin, seal, source);
    if (mismatch) throw refusal(mismatch + advice);
  }
  if (seal.fault) throw refusal(seal.fault);
  if (given.key ?? given.hash) {
    insist(given, 'the command');
    return { pin: given, assurance: `It matches the ${Object.keys(given).join(' and ')} that you gave.` };
  }
  const override =
    'If you trust these files all the same, name their signer with --key or their hash with --hash.';
  if (current?.key) insist({ key: current.key }, 'data/plugins.json', ` ${override}`);
  const versions = await expected.listed(name);
  const exact = versions.find((one) => one.version === version);
  const signer = (exact ?? versions[0])?.signer;
  if (versions[0] && !exact && !signer) throw refusal(`the directory lists only other versions. ${override}`);
  insist({ key: signer?.key, hash: exact?.hash }, 'the directory');

  // An owner who chose a hash goes on choosing each version.
  const key = !current?.hash && (exact && !signer ? current?.key : seal.key);
  const pin = key ? { key } : { ...(current?.key && { key: current.key }), hash: seal.hash };
  if (signer)
    return { pin, assurance: `Signed by ${signer.name ?? 'the key'} as the directory says: ${signer.key}` };
  if (exact) return { pin, assurance: `It has the hash that the directory lists: ${seal.hash}` };
  if (current?.key) return { pin, assurance: `Signed by the key that the site pins: ${seal.key}` };
  const assurance = seal.key
    ? `No directory vouches for it. Compare the key that signed it with its author's: ${seal.key}`
    : `It is not signed, and no directory vouches for it. Its hash is ${seal.hash}`;
  return { pin, assurance };
}
