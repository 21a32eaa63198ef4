import type { Role } from '../../../lib/platform/user.ts';

/** A route is named by its pattern. "x/*" covers x and everything below it. */
const pages = (...names: string[]) => names.map((name) => `/admin/${name}`);
const api = (...names: string[]) => names.map((name) => `/api/admin/${name}`);

const DEMO_READS = [
  '/admin',
  ...pages('edit', 'review', 'account', 'plugin-frame/*'),
  ...api(
    'account',
    'collections',
    'content-index',
    'content',
    'events',
    'flags',
    'notifications',
    'dashboard/*',
    'editor-panels',
    'openapi.json',
    'search',
  ),
];

/** Each of these gives a contributor only their own drafts and what is published, and the Desk judges every write. */
const CONTRIBUTOR_READS = [
  ...pages('calendar'),
  ...api('history', 'version', 'deleted', 'shortcodes', 'media-file', 'translations'),
];

const CONTRIBUTOR_READS_AND_WRITES = pages('preview').concat(
  api(
    'account/*',
    'tokens',
    'create-content',
    'update-content',
    'update-frontmatter',
    'rename-content',
    'delete-content',
    'restore-content',
    'request-review',
    'comments',
    'upload',
    'presence',
    'render',
    'render-context',
    'notifications/*',
    'mcp',
  ),
);

const MEMBER_READS = [
  ...pages('media', 'tags', 'authors', 'check', 'content-lab', 'pipeline', 'deploys'),
  ...api('last-reviewed', 'deploys/*', 'ai/status'),
];

const MEMBER_READS_AND_WRITES = api(
  'mark-reviewed',
  'bulk-update',
  'before-publishing',
  'check',
  'tags',
  'authors',
  'media/*',
  'preview-link',
  'review-status',
  'content-gen',
  'voice-check',
  'pipeline/*',
  'sanitize/*',
  'commands/*',
);

/** A plugin's page or route names its own role, which is checked once it has been found. */
const PLUGINS = [...pages('[...plugin]'), ...api('[...plugin]')];

/** The least role that may use an admin route. Whatever is not listed, above or by the site, is for admins. */
export function leastRole(routePattern: string, reads: boolean): Role {
  const isIn = (list: string[]) =>
    list.some((name) =>
      name.endsWith('/*') ? `${routePattern}/`.startsWith(name.slice(0, -1)) : routePattern === name,
    );
  const own = SITE_ADMIN_ROUTES.find(({ route }) => route === routePattern)?.role;
  if (own) return own === 'demo' && !reads ? 'member' : own;
  if (isIn(PLUGINS) || (reads && isIn(DEMO_READS))) return 'demo';
  if (isIn(CONTRIBUTOR_READS_AND_WRITES) || (reads && isIn(CONTRIBUTOR_READS))) return 'contributor';
  return isIn(MEMBER_READS_AND_WRITES) || (reads && isIn(MEMBER_READS)) ? 'member' : 'admin';
}
