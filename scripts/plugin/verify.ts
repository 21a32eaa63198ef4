import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pluginSettingsIn } from '../../src/integration/plugin-package/pins.ts';
import { sealOf, sealOfInstalled } from '../../src/integration/plugin-package/signature.ts';
import { findPlugins, MANIFEST } from '../../src/integration/vite/find-plugins.ts';
import { pinMismatch, type Pin, type Seal } from '../../src/lib/catalog/plugin-pin.ts';
import { pluginId, PLUGINS_FILE, readPluginSettings } from '../../src/lib/catalog/plugin-settings.ts';
import { CliError, type Outcome } from '../io/exit.ts';
import { readInputBytes } from '../io/read-input.ts';
import { isFile } from '../ops/walk.ts';
import { readFolder, readTarball } from './archive.ts';
import { dataRoot, typedPath } from './site.ts';

interface Checked {
  name: string;
  seal: Seal;
  /** The site's. */
  pin?: Pin;
  /** What is at the top of an author's folder, and not in the package. */
  leftOut?: string[];
}

async function checkPath(path: string): Promise<Checked> {
  if (isFile(path)) return { name: path, seal: sealOf(readTarball(await readInputBytes(path), path)) };
  if (!isFile(join(path, MANIFEST)))
    throw new CliError(`${path} is no plugin: it has no ${MANIFEST}.`, 'usage');
  if (/[\\/](?:node_modules|src[\\/]plugins)[\\/](?:@[^\\/]+[\\/])?[^\\/]+$/.test(realpathSync(path)))
    return { name: path, seal: sealOfInstalled(path) };
  const files = await readFolder(path);
  const packed = new Set([...files.keys()].map((file) => file.split('/')[0]));
  return { name: path, seal: sealOf(files), leftOut: readdirSync(path).filter((name) => !packed.has(name)) };
}

function checkInstalled(wanted: string | undefined): Checked[] {
  const file = join(dataRoot(), PLUGINS_FILE);
  const [fault] = existsSync(file) ? readPluginSettings(readFileSync(file)).faults : [];
  if (fault) throw new CliError(`${PLUGINS_FILE}, line ${fault.line}: ${fault.message}`, 'not_configured');
  const settings = pluginSettingsIn(dataRoot());
  const installed = findPlugins('.');
  const pinned = Object.keys(settings).filter((id) => settings[id]?.pin);
  const packages = installed.filter(({ origin, seal }) => seal && !origin.startsWith('src/'));
  const ids = wanted ? [pluginId(wanted)] : new Set([...packages.map(({ id }) => id), ...pinned]);
  return [...ids].map((id) => {
    const plugin = installed.find((one) => one.id === id);
    if (!plugin && wanted)
      throw new CliError(`"${wanted}" is no folder, tarball or installed plugin.`, 'usage');
    const seal = plugin?.seal ?? { fault: 'It is not installed.' };
    return { name: plugin?.origin ?? id, seal, pin: settings[id]?.pin };
  });
}

/** Verifies a folder, a tarball or an installed plugin; with none, this folder's plugin or all of the site's. */
export async function verifyPlugins(target: string | undefined, expected: Pin): Promise<Outcome> {
  const path = typedPath(target ?? '.');
  const isPath = isFile(join(path, MANIFEST)) || (target !== undefined && existsSync(path));
  const checked = isPath ? [await checkPath(path)] : checkInstalled(target);
  const plugins = checked.map(({ name, seal, pin, leftOut }) => {
    const isVouchedFor = seal.key ?? expected.hash ?? pin?.hash;
    const problem =
      pinMismatch(expected, seal, 'the command') ??
      pinMismatch(pin, seal) ??
      seal.fault ??
      (isVouchedFor ? undefined : 'It is not signed, and no hash is pinned.');
    return { name, ok: !problem, problem, key: seal.key, hash: seal.hash, pin, leftOut };
  });
  const texts = plugins.map(({ name, problem, key, hash, pin, leftOut }) => {
    const isPinned = pin ?? expected.key ?? expected.hash;
    const good = isPinned ? 'It matches its pin.' : "Its signature holds. Compare the key with its author's.";
    return [
      `${name}: ${problem ? 'FAILED' : 'OK'}`,
      problem?.replace(/^the/, 'The') ?? good,
      key && `Key:  ${key}`,
      hash && `Hash: ${hash}`,
      leftOut?.length && `Not checked, as npm leaves them out: ${leftOut.join(', ')}`,
    ]
      .filter(Boolean)
      .join('\n  ');
  });
  const failed = plugins.some(({ ok }) => !ok);
  return {
    data: { ok: !failed, plugins },
    text: texts.join('\n') || 'No plugin is installed or pinned here.',
    failed,
  };
}
