import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';
import shipped from '../../features/extensions/server/directory/shipped.json' with { type: 'json' };
import { PACKAGE } from '../package-folder.ts';
import { refuseMismatches, sandboxedIn } from '../plugin-package/pins.ts';
import { findPlugins, type FoundPlugin } from './find-plugins.ts';

const SERVER = 'virtual:orrery-plugins';
const BROWSER = 'virtual:orrery-plugin-components';
const SANDBOX = 'virtual:orrery-sandbox/';

const json = JSON.stringify;

/** A full copy keeps the site's own plugins in the same folder. */
const isBuiltIn = ({ id, folder }: FoundPlugin) =>
  folder === join(PACKAGE, 'src/plugins', id) && shipped.plugins.some(({ name }) => name === id);

/** The source of one `InstalledPlugin`. `sandbox` is the module that has its bundle, if it is sandboxed. */
export function installedSource(plugin: FoundPlugin, sandbox?: string): string {
  const { id, origin, seal } = plugin;
  const builtIn = isBuiltIn(plugin) || undefined;
  const loader = sandbox ? 'sandbox' : 'load';
  if ('problem' in plugin)
    return `{ ...${json({ id, origin, seal, flags: {} })}, ${loader}: () => Promise.reject(new Error(${json(plugin.problem)})) }`;
  const { flags, pages, server, onByDefault, capabilities } = plugin;
  const allowByDefault = builtIn && onByDefault ? capabilities : undefined;
  const fields = json({ id, origin, seal, builtIn, allowByDefault, flags, pages });
  return `{ ...${fields}, ${loader}: () => import(${json(sandbox ?? server)}) }`;
}

function browserModule(trusted: FoundPlugin[], all: FoundPlugin[]): string {
  const entries = trusted.flatMap((plugin) =>
    'components' in plugin && plugin.components
      ? `${json(plugin.id)}: () => import(${json(plugin.components)})`
      : [],
  );
  return `export default {${entries.join(',\n')}};
    export const builtIn = ${json(all.filter(isBuiltIn).map(({ id }) => id))};`;
}

/** Bundles every plugin that is installed, each behind an `import()`. A sandboxed one is there only as text. */
export function orreryPlugins(): Plugin {
  let plugins: FoundPlugin[] = [];
  let sandboxed: string[] = [];
  const bundles = new Map<string, string>();
  let bundling: Promise<void> | undefined;

  async function bundleAll(root: string, warn: (message: string) => void): Promise<void> {
    for (const [at, plugin] of plugins.entries()) {
      if (!sandboxed.includes(plugin.id) || 'problem' in plugin) continue;
      const { bundleSandboxed } = await import('./bundle-sandboxed.ts');
      try {
        bundles.set(plugin.id, json(await bundleSandboxed({ ...plugin, folder: plugin.folder! }, root)));
      } catch (error) {
        const problem = `It cannot be built for the sandbox: ${(error as Error).message.slice(0, 500)}`;
        plugins[at] = { ...plugin, problem };
      }
    }
    for (const plugin of plugins)
      if ('problem' in plugin) warn(`Plugin ${plugin.origin} is skipped. ${plugin.problem}`);
  }

  return {
    name: 'orrery-plugins',
    enforce: 'pre',
    configResolved({ root, logger }) {
      if (bundling) return bundling;
      plugins = findPlugins(root);
      // With SITE_ROOT, `data/` is beside the `public/` that the build is given.
      const site = dirname(process.env.ORRERY_PUBLIC_DIR ?? `${root}/public`);
      refuseMismatches(plugins, site);
      sandboxed = sandboxedIn(site);
      return (bundling = bundleAll(root, (message) => logger.warnOnce(message)));
    },
    resolveId(id) {
      return id === SERVER || id === BROWSER || id.startsWith(SANDBOX) ? `\0${id}` : undefined;
    },
    load(id) {
      const bundleOf = (plugin: FoundPlugin) =>
        sandboxed.includes(plugin.id) ? `${SANDBOX}${plugin.id}/code` : undefined;
      if (id === `\0${SERVER}`)
        return `export default [${plugins.map((plugin) => installedSource(plugin, bundleOf(plugin))).join(',\n')}];`;
      if (id === `\0${BROWSER}`)
        return browserModule(
          plugins.filter((plugin) => !bundleOf(plugin)),
          plugins,
        );
      if (!id.startsWith(`\0${SANDBOX}`)) return undefined;
      // Vite's own plugins search a module's text for `import.meta.glob` and the like, so none may see the plugin's.
      const encoded = Buffer.from(bundles.get(id.split('/')[1]!)!).toString('base64');
      return `import { Buffer } from 'node:buffer';
        export default JSON.parse(Buffer.from('${encoded}', 'base64').toString());`;
    },
  };
}
