// The extension points that readers' requests load, so this stays small.
import { markFleeting } from '../../../lib/catalog/pages/reads.ts';
import { hashOf } from '../../../lib/document/hash.ts';
import type { RenderOptions } from '../../../lib/render/types.ts';
import type { ExtensionPoint } from './capabilities.ts';
import { messageOf, renderAttempts } from './failure.ts';
import type { PluginFlag } from './installed.ts';
import { sitePlugins } from './site-plugins.ts';

export function pluginFlags(): PluginFlag[] {
  return sitePlugins().flags();
}

/** The page is rendered without the step, and is not kept, so that the next view tries again. */
function skip(plugin: string, what: string, error: unknown): void {
  console.error(`The ${what} of plugin "${plugin}" failed: ${messageOf(error)}`);
  markFleeting();
}

async function extensionsFor<Point extends ExtensionPoint>(point: Point, isHidden: boolean) {
  const host = sitePlugins();
  return (await host.extensions(point)).filter(({ plugin }) => !isHidden || host.seesHidden(plugin));
}

/** What plugins add to the rendering of a text. One that readers cannot open, or that is not saved, `isHidden`. */
export async function pluginRendering(
  isHidden: boolean,
): Promise<Required<Pick<RenderOptions, 'processors' | 'added' | 'classes'>>> {
  const attempt = renderAttempts(skip);
  const guarded =
    (plugin: string, step?: (text: string) => string | Promise<string>) => async (text: string) =>
      (step && (await attempt(plugin, 'processor', () => step(text)).catch(() => text))) ?? text;
  return {
    processors: (await extensionsFor('processor', isHidden)).map(({ plugin, extension }) => ({
      markdown: guarded(plugin, extension.markdown),
      html: guarded(plugin, extension.html),
    })),
    added: (await extensionsFor('shortcode', isHidden)).map(({ plugin, extension }) => ({
      ...extension,
      render: (call) => attempt(plugin, 'shortcode', () => extension.render(call)),
    })),
    classes: (await extensionsFor('styles', isHidden)).flatMap(({ extension }) => extension.classes),
  };
}

/** Plugins' CSS, each by the address that serves it. */
export async function pluginSheets(isHidden: boolean) {
  return (await extensionsFor('styles', isHidden)).flatMap(({ plugin, extension: { classes, css } }) =>
    css ? { classes, css, href: `/site-styles.css?plugin=${plugin}&v=${hashOf(css).toString(36)}` } : [],
  );
}
