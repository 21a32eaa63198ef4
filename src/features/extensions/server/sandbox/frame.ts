import { escapeHtml } from '../../../../lib/render/html/tree.ts';
import type { User } from '../../../../lib/platform/user.ts';
import { getSite } from '../../../../lib/content-api.ts';
import { readFlags } from '../flags/read-flags.ts';
import { sitePlugins } from '../site-plugins.ts';
import { userFor } from './sight.ts';

/** An origin of its own, so no cookie, storage or parent; and nothing may be loaded or sent. */
const POLICY = [
  'sandbox allow-scripts allow-forms',
  "default-src 'none'",
  "script-src 'unsafe-inline'",
  "style-src 'unsafe-inline'",
  'img-src data: blob:',
  'font-src data:',
  "form-action 'none'",
  "base-uri 'none'",
  "frame-ancestors 'self'",
].join('; ');

/**
 * The page that a sandboxed plugin's components run in. A frame can send itself to any address that its parent's policy
 * allows, and the admin's allows many. So the plugin runs in a second frame, whose parent allows none.
 */
export async function frameOf(id: string, user: User): Promise<Response> {
  const frame = await sitePlugins().frameOf(id);
  if (!frame)
    return new Response('This plugin has no sandboxed components, or is not running.', { status: 404 });
  const { title: siteTitle, timeZone } = getSite();
  const session = {
    user: userFor(user),
    flags: await readFlags(),
    hidden: { links: [], actions: [] },
    pluginPages: [],
    siteTitle,
    timeZone,
    servedAt: Date.now(),
    revision: 0,
  };
  const inner = `<!doctype html><html lang="en"><meta charset="utf-8"><title>${escapeHtml(id)}</title><style>${frame.css}</style>
<body data-session="${escapeHtml(JSON.stringify(session))}"><script>${frame.script}</script>`;
  const outer = `<!doctype html><html lang="en"><meta charset="utf-8"><title>${escapeHtml(id)}</title>
<style>html{color-scheme:dark light}body{margin:0}iframe{display:block;border:0;width:100%;height:100vh}</style>
<iframe title="${escapeHtml(id)}" sandbox="allow-scripts allow-forms" srcdoc="${escapeHtml(inner)}"></iframe>`;
  return new Response(outer, {
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': POLICY,
      'x-dns-prefetch-control': 'off',
    },
  });
}
