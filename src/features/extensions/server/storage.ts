import { PLUGINS_FILE } from '../../../lib/catalog/plugin-settings.ts';
import type { Context, Middleware, Next } from '../../../lib/store/middleware/types.ts';
import { pathsIn } from '../../../lib/store/middleware/validation.ts';
import type { ContentAdapter } from '../../../lib/store/types.ts';
import { guardAdapter, guardMiddleware } from './guard-storage.ts';
import type { PluginHost } from './plugin-host.ts';
import { builtPlugins, sitePlugins } from './site-plugins.ts';
import { noteOutcome } from './failure-log.ts';

/**
 * The settings are read through this very adapter. So if they have stopped its plugin, the build's settings choose
 * it, or no correction could ever be read.
 */
export async function adapter(name: string): Promise<ContentAdapter | undefined> {
  const findIn = async (host: PluginHost) =>
    (await host.extensions('adapter')).find(({ extension }) => extension.id.toLowerCase() === name);
  const found = (await findIn(sitePlugins())) ?? (await findIn(builtPlugins()));
  return found && guardAdapter(found.plugin, () => found.extension.create(), noteOutcome);
}

function isOnlyAbout(path: string, context: Context): boolean {
  const paths = context.operation === 'list' ? [context.glob].flat() : pathsIn(context);
  return paths.length > 0 && paths.every((each) => each === path);
}

/** Looks the layers up on each call, since the store outlives a change of settings. */
export const middleware: Middleware = async (context, next) => {
  // No plugin stands between the site and the file that switches it off.
  if (isOnlyAbout(PLUGINS_FILE, context)) return next(context);
  const layers = await sitePlugins().extensions('middleware');
  const run = layers.reduceRight<Next>((inner, { plugin, extension }) => {
    const guarded = guardMiddleware(plugin, extension, noteOutcome);
    return ((call) => guarded(call, inner)) as Next;
  }, next);
  return run(context);
};
