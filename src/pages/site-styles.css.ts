import type { APIRoute } from 'astro';
import { getCatalog } from '../lib/content-api.ts';
import { readDataFile } from '../lib/content-backend.ts';
import { pluginSheets } from '../features/extensions/server/hooks.ts';
import { accentStyles, stylesVersion } from '../theme/site/branding.ts';

const FOR_GOOD = 'public, max-age=31536000, immutable';

async function pluginStyles({ pathname, search }: URL): Promise<Response> {
  const sheet = (await pluginSheets(false)).find(({ href }) => href === pathname + search);
  if (!sheet) return new Response('Not found', { status: 404 });
  return new Response(sheet.css, {
    headers: { 'content-type': 'text/css; charset=utf-8', 'cache-control': FOR_GOOD },
  });
}

/** The accent and `data/custom.css`, or a plugin's CSS. They are files because the Content-Security-Policy refuses inline styles. */
export const GET: APIRoute = async ({ url }) => {
  if (url.searchParams.has('plugin')) return pluginStyles(url);
  const catalog = getCatalog();
  const custom = await readDataFile('custom.css');
  const headers = new Headers({ 'content-type': 'text/css; charset=utf-8' });
  if (url.searchParams.get('v') === stylesVersion(catalog)) headers.set('cache-control', FOR_GOOD);
  // The accent comes last, since an @import counts only ahead of every rule. Its selectors give way to the owner's.
  return new Response(`${custom?.text ?? ''}\n${accentStyles(catalog.site)}`, { headers });
};
