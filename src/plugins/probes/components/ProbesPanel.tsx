import { ChevronRight } from 'lucide-react';
import { useId, useState } from 'react';
import { Badge, Card, QueryView } from 'orrery/plugin/ui';
import { ProbeTabs } from './ProbeTabs.tsx';
import { RunProbes } from './RunProbes.tsx';
import { useProbes, type Show } from './use-probes.ts';

const LIMIT = 6;
const OPEN_KEY = 'orrery:probes-open';

export function ProbesPanel() {
  const bodyId = useId();
  const [chosen, setChosen] = useState<Show>();
  const [choice, setChoice] = useState(() => localStorage.getItem(OPEN_KEY));
  const counts = useProbes({ show: 'comments', limit: LIMIT }).data;
  const total = counts ? counts.comments + counts.findings : 0;
  const show = chosen ?? (counts?.comments === 0 && counts.findings > 0 ? 'findings' : 'comments');
  const query = useProbes({ show, limit: LIMIT });
  // Until the user decides, it opens only when there is something in it.
  const open = choice === null ? total > 0 || query.isError : choice === 'true';

  function toggle() {
    setChoice(String(!open));
    localStorage.setItem(OPEN_KEY, String(!open));
  }

  function showFindings() {
    setChosen('findings');
    setChoice('true');
  }

  const title = (
    <button
      type="button"
      className="probes-toggle"
      aria-expanded={open}
      aria-controls={bodyId}
      onClick={toggle}
    >
      <ChevronRight /> Probes {total > 0 && <Badge>{total.toLocaleString()}</Badge>}
      {counts && counts.failed > 0 && <Badge tone="error">{counts.failed} failed</Badge>}
    </button>
  );
  return (
    <Card
      flush
      className="probes-panel"
      aria-label="Probes"
      title={title}
      actions={<RunProbes size="small" onDone={showFindings} />}
    >
      <div id={bodyId} hidden={!open}>
        <QueryView query={query}>
          {(list) => (
            <ProbeTabs
              list={list}
              show={show}
              onShow={setChosen}
              footer={
                list[show] > LIMIT && (
                  <a href={`/admin/probes?show=${show}`}>See all {list[show].toLocaleString()}</a>
                )
              }
            />
          )}
        </QueryView>
      </div>
    </Card>
  );
}
