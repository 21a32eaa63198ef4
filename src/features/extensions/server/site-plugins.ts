import { waitUntil } from 'cloudflare:workers';
import installed from 'virtual:orrery-plugins';
import { version } from '../../../../package.json';
import { build } from '../../../lib/catalog/build-index.ts';
import { PLUGINS_FILE } from '../../../lib/catalog/plugin-settings.ts';
import { settingsOf } from '../../../lib/catalog/settings-files.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { loadFacilities } from './facilities.ts';
import type { Runtime } from './installed.ts';
import { PluginHost } from './plugin-host.ts';

const runtime: Runtime = {
  facilities: loadFacilities,
  sandboxed: async (...args) => (await import('./sandbox/sandboxed-plugin.ts')).sandboxedPlugin(...args),
};

let current: { sha?: string; host: PluginHost } | undefined;
let built: PluginHost | undefined;

/** The site's plugins. They are stopped and started afresh when `data/plugins.json` changes. */
export function sitePlugins(): PluginHost {
  const record = getCatalog().records.get(PLUGINS_FILE);
  if (!current || current.sha !== record?.sha) {
    if (current) waitUntil(current.host.dispose());
    current = {
      sha: record?.sha,
      host: new PluginHost(installed, settingsOf(record, 'plugins'), version, runtime),
    };
  }
  return current.host;
}

/** The plugins under the settings that this build was made with. */
export function builtPlugins(): PluginHost {
  return (built ??= new PluginHost(
    installed,
    settingsOf(build.records.get(PLUGINS_FILE), 'plugins'),
    version,
    runtime,
  ));
}
