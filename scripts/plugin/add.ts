import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import orrery from '../../package.json' with { type: 'json' };
import {
  readDirectory,
  type Directory,
  type Listed,
} from '../../src/features/extensions/server/directory/directory.ts';
import { sealOf } from '../../src/integration/plugin-package/signature.ts';
import type { Pin } from '../../src/lib/catalog/plugin-pin.ts';
import { pluginId, PLUGINS_FILE, type Capability } from '../../src/lib/catalog/plugin-settings.ts';
import { CliError, type Outcome } from '../io/exit.ts';
import { writeWhole } from '../ops/write-whole.ts';
import { askConsent, describeRequest, missingOptions, type ConsentOptions, type Request } from './consent.ts';
import { describePackage } from './describe.ts';
import { fetchPlugin } from './fetch-plugin.ts';
import { install, siteManifest } from './install.ts';
import { readEntry, withEntry } from './settings-file.ts';
import { dataRoot, openDirectory } from './site.ts';
import { choosePin, whyNotInstallable } from './vet.ts';

export interface Adding extends ConsentOptions {
  directory?: string;
  /** From --key and --hash. */
  expected: Pin;
  dryRun: boolean;
  progress(line: string): void;
  /** Asked for only once something has to be undone. */
  signal(): AbortSignal;
}

const settingsFile = () => join(dataRoot(), PLUGINS_FILE);

const LOADER_ADVICE =
  'On Cloudflare it stays off until wrangler.toml has this, which needs the Workers Paid plan:\n  [[worker_loaders]]\n  binding = "LOADER"';

const hasLoader = () =>
  existsSync('wrangler.toml') && /^[^#\n]*worker_loaders/m.test(readFileSync('wrangler.toml', 'utf8'));

/** A plugin that may be added, once its owner agrees. */
async function examine(source: string, { directory, expected }: Adding) {
  const { dependencies, bin } = siteManifest();
  const isThin = Boolean(dependencies?.orrery);
  if (!isThin && !Object(bin).orrery) throw new CliError("Run this in a site's folder.", 'usage');

  const builtIn = (await readDirectory(undefined, orrery.version)).plugins.find(({ id }) => id === source);
  if (builtIn) {
    if (expected.key ?? expected.hash)
      throw new CliError('A built-in plugin takes no --key or --hash.', 'usage');
    const plugin = { ...builtIn, capabilities: builtIn.capabilities as Capability[] };
    return { plugin, assurance: 'It is built in.' };
  }

  if (!existsSync('package-lock.json'))
    throw new CliError('The site has no package-lock.json. Run "npm install" first.', 'not_configured');

  let reading: Promise<Directory> | undefined;
  async function listed(name: string): Promise<Listed[]> {
    const { address, plugins, faults } = await (reading ??= openDirectory(directory));
    const isMeant = (other = '') => other === name || pluginId(other) === name;
    const versions = address ? plugins.filter((plugin) => isMeant(plugin.name)) : [];
    // Its signer may be in the entry that cannot be read.
    const fault = faults.find((one) => isMeant(one.name));
    if (fault && versions.length === 0) throw new CliError(`The directory is faulty. ${fault.message}`);
    return versions;
  }
  const { files, ...wanted } = await fetchPlugin(source, listed);
  const plugin = describePackage(files);
  const { id, name, version } = plugin;
  if (name !== (wanted.name ?? name) || version !== (wanted.version ?? version))
    throw new CliError(`${source} is refused: what was downloaded is ${name} ${version}.`);
  const obstacle = whyNotInstallable(plugin, files, isThin);
  if (obstacle) throw new CliError(`${name} ${version} cannot be added. ${obstacle}`);
  const current = readEntry(settingsFile(), id).setting?.pin;
  const { pin, assurance } = await choosePin(plugin, sealOf(files), { given: expected, current, listed });
  return { plugin, assurance, pin, toInstall: { plugin, files } };
}

export async function addPlugin(source: string, options: Adding): Promise<Outcome> {
  const { dryRun, progress } = options;
  const { plugin, assurance, pin, toInstall } = await examine(source, options);
  const { id, name, version, description, capabilities, hosts } = plugin;
  const request: Request = plugin;
  const { setting: old } = readEntry(settingsFile(), id);
  const title = `${name} ${version}${description && `: ${description}`}`;
  progress([title, assurance, ...describeRequest(request)].join('\n'));
  const data = { id, name, version, capabilities, hosts, pin, dryRun };
  if (dryRun && missingOptions(request, options).length > 0)
    return { data, text: `Would ask what you grant, and add ${name} ${version}.` };

  const grant = await askConsent(request, options);
  const setting = {
    enabled: true,
    allow: grant.allow,
    ...((grant.sandboxed || old?.sandboxed) && { sandboxed: grant.sandboxed }),
    ...((grant.hosts.length > 0 || old?.hosts) && { hosts: grant.hosts }),
    ...(pin && { pin }),
  };
  // Once now, to be refused before anything changes; and again at the end, as a running site may have saved the file.
  const patched = () => withEntry(readEntry(settingsFile(), id).bytes, id, setting);
  patched();
  if (dryRun) return { data: { ...data, setting }, text: `Would add ${name} ${version}.` };

  const finish = () => writeWhole(settingsFile(), patched());
  if (!toInstall) finish();
  const { sandboxed } = grant;
  const installed =
    toInstall && (await install({ ...toInstall, sandboxed, finish, progress, signal: options.signal() }));
  const written = [...(installed ?? []), PLUGINS_FILE];
  const next = installed
    ? 'Run "npm start" to try it. To put it live, commit these and deploy:'
    : 'It is on here already. For a deployed site, commit and push:';
  const text = `Added ${name} ${version}${sandboxed ? ', in the sandbox' : ''}. ${next}\n  ${written.join('\n  ')}`;
  const advice = sandboxed && !hasLoader() ? `\n${LOADER_ADVICE}` : '';
  return { data: { ...data, setting, written }, text: text + advice };
}
