import { FilePlus } from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import type { Counts } from '../server/counts.ts';
import { island, queryClient, useUser } from '../../../admin/api/index.ts';
import { currentFlags } from '../../../admin/api/session.ts';
import { useCounts } from '../../../admin/shell/use-counts.ts';
import { ErrorState, PageHeader, RefreshButton, Stats, Tabs } from '../../../admin/ui/index.ts';
import type { QuickActionId } from '../../../lib/platform/hideable.ts';
import { useView } from './use-view.ts';
import { themeStyle } from './widgets/theme-style.ts';
import { Isolated } from '../../extensions/ui/index.ts';
import {
  GithubAction,
  ModelAction,
  SecurityAction,
  ServersAction,
  TelemetryAction,
} from './AdminActions.tsx';
import { LiveBadge, QuickAction, type BadgeText } from './QuickAction.tsx';
import './dashboard.css';

const PluginPanels = lazy(() => import('./widgets/PluginPanels.tsx'));
const ProfileWidgets = lazy(() => import('./widgets/ProfileWidgets.tsx'));

const refreshAll = () => queryClient.invalidateQueries(undefined, { throwOnError: true });

function EntryCounts() {
  const { data, error, refetch } = useCounts();
  const { role } = useUser();
  if (error && !data)
    return <ErrorState title="The counts could not be loaded" error={error} onRetry={refetch} />;
  const totals =
    role === 'contributor'
      ? [{ label: 'In review', value: data && data.waiting - data.needsWork, href: '/admin/review' }]
      : [
          { label: 'Posts', value: data?.posts, href: '/admin/edit?collection=posts' },
          { label: 'Journal entries', value: data?.journal, href: '/admin/edit?collection=journal' },
        ];
  const stats = [
    ...totals,
    { label: 'Reviewed', value: data?.reviewed, href: '/admin/review?tab=reviewed' },
    { label: 'Needing work', value: data?.needsWork, href: '/admin/review?tab=needs-work' },
    ...(role === 'demo'
      ? []
      : [{ label: 'Drafts', value: data?.drafts ?? undefined, href: '/admin/edit?status=draft' }]),
  ];
  return <Stats label="Entries" stats={stats} />;
}

const describeDrafts = ({ drafts }: Counts): BadgeText => [
  'neutral',
  `${drafts?.toLocaleString()} ${drafts === 1 ? 'draft' : 'drafts'}`,
];

function NewPostAction() {
  return (
    <QuickAction
      icon={FilePlus}
      title="New Post"
      description="Start a draft in the editor"
      href="/admin/edit?new=posts"
      badge={<LiveBadge query={useCounts()} describe={describeDrafts} />}
    />
  );
}

const ACTIONS: Record<QuickActionId, ComponentType> = {
  'new-post': NewPostAction,
  servers: ServersAction,
  security: SecurityAction,
  telemetry: TelemetryAction,
  'ai-settings': ModelAction,
  'github-sync': GithubAction,
};

function QuickActions() {
  const { role } = useUser();
  const { hidden } = currentFlags.useValue();
  const shown = Object.entries(ACTIONS).filter(
    ([id]) => (id === 'new-post' ? role !== 'demo' : role === 'admin') && !hidden.actions.includes(id),
  );
  if (shown.length === 0) return null;
  return (
    <section className="quick-actions" aria-label="Quick actions">
      {shown.map(([id, Action]) => (
        <Action key={id} />
      ))}
    </section>
  );
}

/** By the user's own clock, not the site's. */
function greeting(name: string): string {
  const hour = new Date().getHours();
  return `Good ${hour < 4 || hour >= 18 ? 'evening' : hour < 12 ? 'morning' : 'afternoon'}, ${name}`;
}

/** `hasTabs` keeps their room free until they have loaded, so that nothing moves under the pointer. */
function Dashboard({ hasTabs }: { hasTabs: boolean }) {
  const { name } = useUser();
  const { query, chosen = '', choose } = useView();
  const tabs = query.data?.tabs.map(({ id, name: label }) => ({ id, label })) ?? [];
  return (
    <div className="stack dashboard" style={query.data && themeStyle(query.data.profile.theme)}>
      <PageHeader title={greeting(name)} actions={<RefreshButton onRefresh={refreshAll} />} />
      {tabs.length > 0 && <Tabs label="Dashboard profiles" tabs={tabs} value={chosen} onChange={choose} />}
      {hasTabs && query.isPending && (
        <div className="tabs" aria-hidden>
          <button type="button" disabled>
            &nbsp;
          </button>
        </div>
      )}
      <EntryCounts />
      <QuickActions />
      <Isolated>
        <PluginPanels />
      </Isolated>
      <Isolated>
        <ProfileWidgets query={query} />
      </Isolated>
    </div>
  );
}

export default island(Dashboard);
