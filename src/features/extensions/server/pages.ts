import { decodePath } from '../../../lib/document/address.ts';
import type { User } from '../../../lib/platform/user.ts';
import { accessOf } from './access.ts';
import { sitePlugins } from './site-plugins.ts';

/** The plugin's page at an address. Its `error` says why the plugin is not running. */
export async function findPage(pathname: string, user: User) {
  const host = sitePlugins();
  const page = host.pages().find(({ href }) => href === decodePath(pathname).replace(/\/$/, ''));
  if (!page) return undefined;
  const allowed = (await accessOf(user))(page);
  const { error, granted } = await host.start(page.plugin);
  return {
    ...page,
    allowed,
    error: error ?? (granted.includes('ui') ? undefined : 'It lacks the capability "ui".'),
  };
}

/** The panels that plugins add to this user's editor. A panel is given the open text, which may be a draft. */
export async function editorPanelsFor(user: User) {
  const host = sitePlugins();
  const [panels, mayUse] = await Promise.all([host.extensions('editorPanel'), accessOf(user)]);
  return panels
    .filter(({ plugin, extension }) => mayUse(extension) && host.seesHidden(plugin))
    .map(({ plugin, extension: { id, title, component } }) => ({ id, title, plugin, component }));
}
