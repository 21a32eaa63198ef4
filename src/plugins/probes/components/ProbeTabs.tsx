import type { ReactNode } from 'react';
import { Badge, editorHref, EmptyState, RelativeTime, Tabs } from 'orrery/plugin/ui';
import { PROBE_LABELS, type ProbeName } from '../labels.ts';
import type { ProbeList } from '../list-probes.ts';
import type { Show } from './use-probes.ts';
import './probes.css';

function Item(item: ProbeList['items'][number]) {
  const { kind, name, attributes = {}, message, title, time, failed } = item;
  const isGrave = failed || (kind === 'finding' && name === 'secrets');
  const tone = isGrave ? 'error' : kind === 'probe' ? 'info' : 'warning';
  const pairs = Object.entries(attributes).map(([key, value]) => `${key}: ${value}`);
  return (
    <li data-failed={failed || undefined}>
      <Badge tone={tone}>
        <span className="truncate">
          {kind === 'finding' ? PROBE_LABELS[name as ProbeName] : `${kind}:${name}`}
        </span>
      </Badge>
      <div className="grow">
        {failed && <strong>Failed: </strong>}
        <a href={editorHref(item)}>{title}</a>
        <div className="muted small">{message ?? pairs.join(' · ')}</div>
      </div>
      <span className="muted small">
        <RelativeTime time={time} />
      </span>
    </li>
  );
}

function Nothing({ show, lastRun }: { show: Show; lastRun: ProbeList['lastRun'] }) {
  if (show === 'comments') {
    return (
      <EmptyState title="No probe comments">
        Write <code>{'<!-- flag:needs-review reason="old screenshots" -->'}</code> in an entry, and it is
        listed here. Readers never see it.
      </EmptyState>
    );
  }
  return (
    <EmptyState title={lastRun ? 'Nothing found' : 'Not run yet'}>
      {lastRun ? (
        <>
          The probes last ran <RelativeTime time={lastRun.finishedAt} />.
        </>
      ) : (
        'Run the probes to look for broken links, missing images, missing alt text and secrets.'
      )}
    </EmptyState>
  );
}

interface ProbeTabsProps {
  list: ProbeList;
  show: Show;
  onShow: (show: Show) => void;
  footer: ReactNode;
}

export function ProbeTabs({ list, show, onShow, footer }: ProbeTabsProps) {
  const tabs = [
    {
      id: 'comments',
      label: list.failed > 0 ? `Comments (${list.failed} failed)` : 'Comments',
      count: list.comments,
    },
    { id: 'findings', label: 'Findings', count: list.findings },
  ] as const;
  return (
    <div className="probes">
      <Tabs label="Probes" tabs={tabs} value={show} onChange={onShow}>
        {list.items.length === 0 ? (
          <Nothing show={show} lastRun={list.lastRun} />
        ) : (
          <ul className="list">
            {list.items.map((item, index) => (
              <Item key={index} {...item} />
            ))}
          </ul>
        )}
        {footer && <div className="row probes-footer">{footer}</div>}
      </Tabs>
    </div>
  );
}
