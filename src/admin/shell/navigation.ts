import {
  Activity,
  Bot,
  CalendarDays,
  CircleUser,
  File,
  Flag,
  FlaskConical,
  Image,
  Inbox,
  LayoutDashboard,
  LayoutGrid,
  Library,
  ListChecks,
  PenLine,
  Puzzle,
  Radar,
  Rocket,
  Server,
  Settings,
  Shield,
  Signpost,
  Tags,
  UserPen,
  Users,
  Webhook,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { useMemo } from 'react';
import { currentFlags, session, useUser, type SessionUser } from '../api/session.ts';
import { namesLink } from '../../lib/platform/hideable.ts';
import type { PageIcon } from '../../lib/platform/page-icons.ts';
import { hasRole } from '../../lib/platform/user.ts';

export interface AdminPage {
  href: string;
  label: string;
  icon: LucideIcon;
  /** The least role that may open it. */
  role: SessionUser['role'];
  flag?: string;
  /** Other words that find it in the palette. */
  keywords?: string;
}

/** A group with a `use` stays folded until the site has that use. */
export const GROUPS: { label: string; use?: 'ai' | 'infrastructure'; pages: AdminPage[] }[] = [
  {
    label: 'Content',
    pages: [
      { href: '/admin', label: 'Dashboard', icon: LayoutDashboard, role: 'demo', keywords: 'home' },
      { href: '/admin/edit', label: 'Editor', icon: PenLine, role: 'demo', keywords: 'write posts' },
      { href: '/admin/review', label: 'Review', icon: Inbox, role: 'demo', keywords: 'queue' },
      {
        href: '/admin/calendar',
        label: 'Calendar',
        icon: CalendarDays,
        role: 'contributor',
        keywords: 'scheduled',
      },
      { href: '/admin/media', label: 'Media', icon: Image, role: 'member', keywords: 'images' },
      { href: '/admin/tags', label: 'Tags', icon: Tags, role: 'member', keywords: 'merge categories' },
      { href: '/admin/authors', label: 'Authors', icon: UserPen, role: 'member', keywords: 'biography' },
      {
        href: '/admin/check',
        label: 'Check',
        icon: ListChecks,
        role: 'member',
        keywords: 'broken links missing images problems import',
      },
    ],
  },
  {
    label: 'AI Tools',
    use: 'ai',
    pages: [
      {
        href: '/admin/content-lab',
        label: 'Content Lab',
        icon: FlaskConical,
        role: 'member',
        flag: 'enableContentLab',
      },
      { href: '/admin/pipeline', label: 'Pipeline', icon: Workflow, role: 'member', keywords: 'transcripts' },
      {
        href: '/admin/argonaut',
        label: 'AI Settings',
        icon: Bot,
        role: 'admin',
        keywords: 'argonaut model voice',
      },
    ],
  },
  {
    label: 'Infrastructure',
    use: 'infrastructure',
    pages: [
      { href: '/admin/servers', label: 'Servers', icon: Server, role: 'admin', keywords: 'services tunnel' },
      { href: '/admin/deploys', label: 'Deploys', icon: Rocket, role: 'member', keywords: 'builds' },
      {
        href: '/admin/telemetry',
        label: 'Telemetry',
        icon: Activity,
        role: 'admin',
        keywords: 'requests errors',
      },
    ],
  },
  {
    label: 'Security',
    pages: [
      {
        href: '/admin/security',
        label: 'Findings',
        icon: Shield,
        role: 'admin',
        keywords: 'security secrets',
      },
      { href: '/admin/users', label: 'Users', icon: Users, role: 'admin', keywords: 'invite roles' },
    ],
  },
  {
    label: 'This site',
    pages: SITE_ADMIN_ROUTES.flatMap(({ route, label, role }) =>
      label ? { href: route, label, icon: File, role } : [],
    ),
  },
  {
    label: 'Settings',
    pages: [
      {
        href: '/admin/settings',
        label: 'Site',
        icon: Settings,
        role: 'admin',
        keywords: 'title theme logo colour navigation css',
      },
      {
        href: '/admin/dashboard-profiles',
        label: 'Profiles',
        icon: LayoutGrid,
        role: 'admin',
        keywords: 'widgets',
      },
      {
        href: '/admin/collections',
        label: 'Collections',
        icon: Library,
        role: 'admin',
        keywords: 'fields permalinks pages',
      },
      {
        href: '/admin/redirects',
        label: 'Redirects',
        icon: Signpost,
        role: 'admin',
        keywords: 'aliases 404',
      },
      { href: '/admin/plugins', label: 'Plugins', icon: Puzzle, role: 'admin' },
      { href: '/admin/webhooks', label: 'Webhooks', icon: Webhook, role: 'admin', keywords: 'deliveries' },
      { href: '/admin/flags', label: 'Flags', icon: Flag, role: 'admin', keywords: 'features' },
      {
        href: '/admin/account',
        label: 'Account',
        icon: CircleUser,
        role: 'demo',
        keywords: 'password passkeys tokens',
      },
    ],
  },
];

const ICONS: Record<PageIcon, LucideIcon> = {
  puzzle: Puzzle,
  radar: Radar,
  activity: Activity,
  calendar: CalendarDays,
  image: Image,
  library: Library,
  tags: Tags,
};

for (const { group, icon = 'puzzle', ...page } of session.pluginPages) {
  const named = (wanted: string) => GROUPS.find(({ label }) => label === wanted);
  (named(group) ?? named('This site')!).pages.push({ ...page, icon: ICONS[icon] });
}

/** The pages that this user may open now, by group. The server decides again on every request. */
export function useNavigation() {
  const user = useUser();
  const { flags, hidden } = currentFlags.useValue();
  return useMemo(() => {
    const allowed = (page: AdminPage) =>
      hasRole(user, page.role) && (!page.flag || flags[page.flag]) && !namesLink(hidden.links, page);
    return GROUPS.map((group) => ({ ...group, pages: group.pages.filter(allowed) })).filter(
      ({ pages }) => pages.length > 0,
    );
  }, [user, flags, hidden]);
}

export function isCurrent(href: string): boolean {
  const path = location.pathname.replace(/\/$/, '');
  return path === href || (href !== '/admin' && path.startsWith(`${href}/`));
}
