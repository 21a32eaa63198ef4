import { dirname } from 'node:path';
import type { Plugin } from 'vite';
import { refuseMismatches } from '../plugin-package/pins.ts';
import { findPlugins, type FoundPlugin } from './find-plugins.ts';

const SERVER = 'virtual:orrery-plugins';
const BROWSER = 'virtual:orrery-plugin-components';

const json = JSON.stringify;

function serverModule(plugins: FoundPlugin[]): string {
  const entries = plugins.map((plugin) => {
    const names = `id: ${json(plugin.id)}, origin: ${json(plugin.origin)}, seal: ${json(plugin.seal)}`;
    return 'problem' in plugin
      ? `{ ${names}, flags: {}, load: () => Promise.reject(new Error(${json(plugin.problem)})) }`
      : `{ ${names}, flags: ${json(plugin.flags)}, load: () => import(${json(plugin.server)}) }`;
  });
  return `export default [${entries.join(',\n')}];`;
}

function browserModule(plugins: FoundPlugin[]): string {
  const entries = plugins.flatMap((plugin) =>
    'components' in plugin && plugin.components
      ? `${json(plugin.id)}: () => import(${json(plugin.components)})`
      : [],
  );
  return `export default {${entries.join(',\n')}};`;
}

/** Bundles every plugin that is installed, each behind an `import()`. */
export function orreryPlugins(): Plugin {
  let plugins: FoundPlugin[] = [];
  return {
    name: 'orrery-plugins',
    enforce: 'pre',
    configResolved({ root, logger }) {
      plugins = findPlugins(root);
      // With SITE_ROOT, `data/` is beside the `public/` that the build is given.
      refuseMismatches(plugins, dirname(process.env.ORRERY_PUBLIC_DIR ?? `${root}/public`));
      for (const plugin of plugins) {
        if ('problem' in plugin) logger.warnOnce(`Plugin ${plugin.origin} is skipped. ${plugin.problem}`);
      }
    },
    resolveId(id) {
      return id === SERVER || id === BROWSER ? `\0${id}` : undefined;
    },
    load(id) {
      if (id === `\0${SERVER}`) return serverModule(plugins);
      return id === `\0${BROWSER}` ? browserModule(plugins) : undefined;
    },
  };
}
