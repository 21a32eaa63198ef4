import { useState } from 'react';
import { Button, Card, PageHeader, QueryView, Select, usePageQuery } from 'orrery/plugin/ui';
import { PROBE_LABELS } from '../labels.ts';
import type { ProbeList } from '../list-probes.ts';
import { ProbeTabs } from './ProbeTabs.tsx';
import { RunProbes } from './RunProbes.tsx';
import { useProbes, type Show } from './use-probes.ts';

const PAGE = 50;

interface Place {
  show: Show;
  probe?: string;
  offset: number;
}

function fromAddress(given: URLSearchParams): Place {
  const probe = given.get('probe') || undefined;
  return { show: probe || given.get('show') === 'findings' ? 'findings' : 'comments', probe, offset: 0 };
}

export function ProbesPage() {
  const [given, setAddress] = usePageQuery();
  const [place, setPlace] = useState(() => fromAddress(given));
  const { show, probe, offset } = place;
  const query = useProbes({ ...place, limit: PAGE });

  function go(next: Place) {
    setPlace(next);
    setAddress(next.probe ? { probe: next.probe } : { show: next.show });
  }

  function pager(list: ProbeList) {
    const total = probe ? (list.byProbe[probe] ?? 0) : list[show];
    if (total <= PAGE && offset === 0) return undefined;
    return (
      <>
        <span className="muted grow">
          {offset + 1}–{offset + list.items.length} of {total.toLocaleString()}
        </span>
        <Button size="small" disabled={offset === 0} onClick={() => go({ ...place, offset: offset - PAGE })}>
          Newer
        </Button>
        <Button
          size="small"
          disabled={offset + PAGE >= total}
          onClick={() => go({ ...place, offset: offset + PAGE })}
        >
          Older
        </Button>
      </>
    );
  }

  const filter = show === 'findings' && (
    <Select
      className="probes-filter"
      aria-label="Probe"
      value={probe ?? ''}
      onChange={({ target }) => go({ show, probe: target.value || undefined, offset: 0 })}
    >
      <option value="">All probes</option>
      {Object.entries(PROBE_LABELS).map(([name, label]) => (
        <option key={name} value={name}>
          {label}
        </option>
      ))}
    </Select>
  );
  return (
    <>
      <PageHeader
        title="Probes"
        description="Comments that you and your tools left in entries, and what the built-in probes found."
        actions={
          <>
            {filter}
            <RunProbes outside onDone={() => go({ show: 'findings', offset: 0 })} />
          </>
        }
      />
      <Card flush>
        <QueryView query={query}>
          {(list) => (
            <ProbeTabs
              list={list}
              show={show}
              onShow={(next) => go({ show: next, offset: 0 })}
              footer={pager(list)}
            />
          )}
        </QueryView>
      </Card>
    </>
  );
}
