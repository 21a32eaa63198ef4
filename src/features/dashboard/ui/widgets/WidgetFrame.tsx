import { createElement, lazy, useId, type CSSProperties } from 'react';
import type { WidgetSummary } from '../../server/view.ts';
import { refreshSoon, routeUrl, useRoute, useLiveEvent } from '../../../../admin/api/index.ts';
import { QueryView } from '../../../../admin/ui/index.ts';
import { CardView } from './CardView.tsx';
import { Isolated, PluginView } from '../../../extensions/ui/index.ts';

const WIDGET = '/api/admin/dashboard/widgets/[id]';

const CoreComponent = lazy(async () => {
  const components = await import('./core-components.tsx');
  return {
    default: ({ name }: { name: string }) => createElement(components[name as keyof typeof components]),
  };
});

function Cards({ id }: { id: string }) {
  const query = useRoute(WIDGET, { params: { id }, refetchInterval: 30_000 });
  useLiveEvent(/^(?:content|notification)$/, () => refreshSoon(routeUrl(WIDGET, { id })));
  return (
    <QueryView query={query}>
      {({ cards }) =>
        cards.map((card, index) => <CardView key={index} card={card} titled={cards.length > 1} />)
      }
    </QueryView>
  );
}

export function WidgetFrame({ widget, style }: { widget: WidgetSummary; style?: CSSProperties }) {
  const { id, title, plugin, component } = widget;
  const titleId = useId();
  return (
    <article className="card widget" style={style} aria-labelledby={titleId} data-widget={id}>
      <div className="card-header">
        <h3 id={titleId}>{title}</h3>
      </div>
      {/* It may scroll, and so must be within the keyboard's reach. */}
      <div className="widget-body" tabIndex={0} role="group" aria-labelledby={titleId}>
        {plugin && component ? (
          <PluginView plugin={plugin} component={component} />
        ) : (
          <Isolated>{component ? <CoreComponent name={component} /> : <Cards id={id} />}</Isolated>
        )}
      </div>
    </article>
  );
}
