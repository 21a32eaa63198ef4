import type { Command } from 'commander';
import { basename, dirname, join } from 'node:path';
import orrery from '../../../package.json' with { type: 'json' };
import { searchDirectory } from '../../../src/features/extensions/directory-search.ts';
import { packageName, type Listed } from '../../../src/features/extensions/server/directory/directory.ts';
import { readPin, type Pin } from '../../../src/lib/catalog/plugin-pin.ts';
import { pluginId } from '../../../src/lib/catalog/plugin-settings.ts';
import { CliError, messageOf } from '../../io/exit.ts';
import { addPlugin } from '../../plugin/add.ts';
import type { ConsentOptions } from '../../plugin/consent.ts';
import { signPlugin } from '../../plugin/sign.ts';
import { DIRECTORY_OPTION, openDirectory, typedPath } from '../../plugin/site.ts';
import { pluginFiles } from '../../plugin/template.ts';
import { verifyPlugins } from '../../plugin/verify.ts';
import { checkEmpty, createSite } from '../../site/create-site.ts';
import { action } from '../action.ts';

const withPinOptions = (command: Command) =>
  command
    .option('--key <ed25519:…>', 'the key that must have signed it')
    .option('--hash <sha256:…>', 'the hash that its files must have');

function pinFrom({ key, hash }: Pin): Pin {
  const given = Object.entries({ key, hash }).filter(([, value]) => value !== undefined);
  try {
    return given.length > 0 ? readPin(Object.fromEntries(given)) : {};
  } catch (error) {
    throw new CliError(messageOf(error), 'usage');
  }
}

function describeListed(plugin: Listed): string {
  const {
    name,
    version,
    description,
    capabilities,
    hosts = [],
    requires,
    fits,
    builtIn,
    signer,
    hash,
  } = plugin;
  const signed = signer ? [signer.name, signer.key].filter(Boolean).join(', ') : `none; its hash is ${hash}`;
  return [
    `${name} ${version}`,
    description,
    `Capabilities: ${capabilities.join(', ') || 'none'}`,
    hosts.length > 0 && `Calls:        ${hosts.join(', ')}`,
    `Signer:       ${builtIn ? 'none; it is built in' : signed}`,
    `Fits:         ${fits ? 'yes' : `no; it needs Orrery ${requires}, and this is ${orrery.version}`}`,
  ]
    .filter(Boolean)
    .join('\n  ');
}

function defineNew(command: Command): void {
  command.argument('<name>', 'such as comets, ../comets or @you/orrery-plugin-comets');
  action(command, async ({ args: [given = ''], dryRun }) => {
    const scope = /^@[^/]+\//.exec(given)?.[0] ?? '';
    const path = typedPath(given.slice(scope.length));
    const id = pluginId(basename(path));
    const name = `${scope}orrery-plugin-${id}`;
    if (!packageName.safeParse(name).success)
      throw new CliError(
        `"${id}" cannot be a plugin's name. Use letters from a to z, digits and dashes.`,
        'usage',
      );
    const dir = /[\\/]|^\.$/.test(given.slice(scope.length))
      ? path
      : join(dirname(path), `orrery-plugin-${id}`);
    checkEmpty(dir);
    const files = pluginFiles(name, id);
    if (!dryRun) await createSite(dir, files, 'plugin');
    const next = `Run "npm test" there. To try it in a site, run "orrery plugin add" with that path.`;
    const text = dryRun ? `Would create ${name} in ${dir}.` : `Created ${name} in ${dir}.\n${next}`;
    return { data: { dir, name, id, files: [...files.keys()], dryRun }, text };
  });
}

function defineSearch(command: Command): void {
  command.argument('[words...]').option(...DIRECTORY_OPTION);
  action<{ directory?: string }>(command, async ({ args, options, progress }) => {
    const { address, plugins: all, faults } = await openDirectory(options.directory);
    for (const { message } of faults) progress(message);
    if (!address) progress("These are built in. For other people's, set pluginDirectory in data/site.json.");
    const plugins = searchDirectory(all, args.join(' '));
    const text = plugins.map(describeListed).join('\n\n') || 'No plugin was found.';
    return { data: { address, plugins, faults }, text };
  });
}

function defineAdd(command: Command): void {
  withPinOptions(command)
    .argument('<source>', "a name in the directory, a folder, a tarball or its URL, or a package's name")
    .option('--allow <list>', 'the capabilities to grant, such as ui,command; or none')
    .option('--sandbox', 'run it in the sandbox')
    .option('--no-sandbox', 'run it as trusted code')
    .option('--hosts <list>', 'the hosts that it may call from the sandbox; or none')
    .option(...DIRECTORY_OPTION);
  action<ConsentOptions & Pin & { directory?: string }>(command, (invocation) => {
    const { args, options, dryRun, progress } = invocation;
    const signal = () => invocation.signal;
    return addPlugin(args[0]!.trim(), { ...options, expected: pinFrom(options), dryRun, progress, signal });
  });
}

function defineSign(command: Command): void {
  command
    .argument('[dir]', "the plugin's folder (default: this one)")
    .option(
      '--key <file>',
      'the private key, made if it is missing (default: ~/.config/orrery/plugin-key.pem)',
    );
  action<{ key?: string }>(command, ({ args: [dir = '.'], options: { key }, dryRun }) =>
    signPlugin(typedPath(dir), key && typedPath(key), dryRun),
  );
}

function defineVerify(command: Command): void {
  withPinOptions(command).argument(
    '[plugin]',
    "a folder, a tarball or an installed plugin (default: all of the site's)",
  );
  action<Pin>(command, ({ args: [target], options }) => verifyPlugins(target, pinFrom(options)));
}

export default function (plugin: Command): void {
  defineSearch(plugin.command('search').description('list the plugins of a directory'));
  defineAdd(plugin.command('add').description('check, install and pin a plugin, and ask what it may do'));
  defineNew(plugin.command('new').description('create a typed plugin with a test'));
  defineSign(plugin.command('sign').description("sign a plugin's files"));
  defineVerify(plugin.command('verify').description("check a plugin's signature and pin"));
}
