import type { UseQueryResult } from '@tanstack/react-query';
import { Plug } from 'lucide-react';
import type { CSSProperties } from 'react';
import type { DashboardView } from '../../server/view.ts';
import { CATEGORIES } from '../../../extensions/index.ts';
import { useUser } from '../../../../admin/api/index.ts';
import { EmptyState, QueryView, Skeleton } from '../../../../admin/ui/index.ts';
import { WidgetFrame } from './WidgetFrame.tsx';
import './widgets.css';

function Grid({ profile, widgets, layout = [] }: DashboardView) {
  return (
    <div className="widget-grid">
      <h2 className="sr-only">{profile.name}</h2>
      {layout.map(({ id, x, y, w, h }) => {
        const style = {
          '--column': `${x + 1} / span ${w}`,
          '--row': `${y + 1} / span ${h}`,
        } as CSSProperties;
        return <WidgetFrame key={id} widget={widgets.find((widget) => widget.id === id)!} style={style} />;
      })}
    </div>
  );
}

/** In the order in which the profile first names each category. */
function Sections({ widgets }: DashboardView) {
  const first = (category: string) => widgets.findIndex((widget) => widget.category === category);
  const used = CATEGORIES.filter((category) => first(category) !== -1).sort((a, b) => first(a) - first(b));
  return used.map((category) => (
    <section key={category} className="widget-section">
      <h2>{category}</h2>
      <div className="card-grid">
        {widgets
          .filter((widget) => widget.category === category)
          .map((widget) => (
            <WidgetFrame key={widget.id} widget={widget} />
          ))}
      </div>
    </section>
  ));
}

function Unconnected({ unconnected }: DashboardView) {
  const { role } = useUser();
  if (unconnected.length === 0) return null;
  return (
    <p className="widget-prompt">
      <Plug />
      <span>
        Not connected: {unconnected.map(({ title }) => title).join(', ')}.{' '}
        {role === 'admin' ? (
          <a href="/admin/servers">Connect a service</a>
        ) : (
          'An admin can connect them for you.'
        )}
      </span>
    </p>
  );
}

function Widgets(view: DashboardView) {
  return (
    <div className="stack profile-widgets">
      {view.layout?.length ? <Grid {...view} /> : <Sections {...view} />}
      <Unconnected {...view} />
      {view.widgets.length + view.unconnected.length === 0 && (
        <EmptyState title={`${view.profile.name} has no widgets for you`}>
          An admin can add some under Dashboard profiles.
        </EmptyState>
      )}
    </div>
  );
}

export default function ProfileWidgets({ query }: { query: UseQueryResult<DashboardView> }) {
  return (
    <QueryView query={query} loading={<Skeleton height={180} />}>
      {(view) => <Widgets {...view} />}
    </QueryView>
  );
}
