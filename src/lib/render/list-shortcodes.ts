import type { ShortcodeInfo } from './templates/shortcode.ts';
import { BUILT_IN_SHORTCODES } from './templates/shortcodes.ts';
import type { RenderOptions } from './types.ts';

export interface ListedShortcode extends ShortcodeInfo {
  origin: 'built-in' | 'plugin' | 'site';
}

/** Every shortcode that a site has, with its arguments. One that another replaces is left out. */
export async function listShortcodes({
  templates = {},
  added = [],
}: Pick<RenderOptions, 'templates' | 'added'> = {}): Promise<ListedShortcode[]> {
  const own = await Promise.all(
    Object.entries(templates).map(async ([name, template]) =>
      (await import('./templates/owner-shortcodes.ts')).ownerShortcode(name, template),
    ),
  );
  const origins = [
    ['built-in', BUILT_IN_SHORTCODES],
    ['plugin', added],
    ['site', own],
  ] as const;
  const listed = new Map<string, ListedShortcode>();
  for (const [origin, list] of origins) {
    for (const { render: _, ...info } of list)
      listed.set(info.name.toLowerCase(), { ...info, arguments: info.arguments ?? [], origin });
  }
  return [...listed.values()];
}
