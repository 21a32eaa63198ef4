import type { Site } from '../../features/check/server/site.ts';
import { pluginRendering } from '../../features/extensions/server/hooks.ts';
import { getPublished } from '../../lib/content-api.ts';
import { siteToCheck } from './destination.ts';

/** This site, to be checked. A check reads drafts, so it knows plugins' shortcodes by name and runs none. */
export async function runningSite(): Promise<Site> {
  const { added } = await pluginRendering(false);
  return {
    ...siteToCheck(getPublished(), SITE_PAGES),
    added: added.map((shortcode) => ({ ...shortcode, render: ({ inner }) => inner })),
  };
}
