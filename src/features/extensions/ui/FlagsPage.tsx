import { useMutation } from '@tanstack/react-query';
import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { FlagReport } from '../server/flags/report.ts';
import {
  api,
  island,
  queryClient,
  refreshSoon,
  useRoute,
  useContentObserver,
} from '../../../admin/api/index.ts';
import { currentFlags } from '../../../admin/api/session.ts';
import {
  Button,
  Card,
  confirm,
  IconButton,
  Notice,
  PageHeader,
  QueryView,
  toast,
  toastError,
  Toggle,
} from '../../../admin/ui/index.ts';
import { HIDEABLE } from '../../../lib/platform/hideable.ts';
import { FlagDialog } from './FlagDialog.tsx';
import { KIND_LABELS, useHideables, type Hideables } from './use-hideables.ts';
import './flags.css';

const FLAGS_URL = '/api/admin/flags';

type Flag = FlagReport['definitions'][number];

function show(report: FlagReport, title: string): void {
  queryClient.setQueryData([FLAGS_URL], report);
  currentFlags.set(report);
  toast({ level: 'success', title });
}

/** "links (Shop), collections (Recipes)" */
const describeHidden = (flag: Flag, hideables: Hideables) =>
  HIDEABLE.filter((kind) => flag[kind]?.length)
    .map(
      (kind) =>
        `${KIND_LABELS[kind].toLowerCase()} (${flag[kind]!.map((id) => hideables[kind].get(id) ?? id).join(', ')})`,
    )
    .join(', ');

async function remove({ name, label }: Flag, hiding: string): Promise<void> {
  const message = hiding
    ? `What it hides now will be shown again, to readers too: ${hiding}.`
    : 'Pages and scripts that ask for it will find no such flag.';
  if (!(await confirm({ title: `Remove ${label}?`, message, confirmLabel: 'Remove', danger: true }))) return;
  try {
    show(await api.delete(FLAGS_URL, { query: { name } }), `${label} was removed`);
  } catch (error) {
    toastError(`${label} was not removed`, error);
  }
}

function FlagRow({
  flag,
  on,
  hides,
  children,
}: {
  flag: Flag;
  on: boolean;
  hides: string;
  children: ReactNode;
}) {
  const { name, label, description } = flag;
  const change = useMutation({
    // Switches are saved one after another, so that the last answer is the latest.
    scope: { id: FLAGS_URL },
    mutationFn: (value: boolean) => api.post(FLAGS_URL, { json: { flags: { [name]: value } } }),
    onSuccess: (report, value) => show(report, `${label} is ${value ? 'on' : 'off'}`),
    onError: (error) => toastError(`${label} was not switched`, error),
  });
  return (
    <li>
      <div className="grow">
        <h2>{label}</h2>
        {description && <p className="muted">{description}</p>}
        {hides && <p className="muted">{on ? `While off, it hides ${hides}.` : `It is hiding ${hides}.`}</p>}
        {name !== label && <p className="muted small mono">{name}</p>}
      </div>
      {children}
      <Toggle
        label={<span className="sr-only">{label}</span>}
        checked={change.isPending ? change.variables : on}
        onChange={(value) => change.mutate(value)}
      />
    </li>
  );
}

function FlagsPage() {
  const query = useRoute(FLAGS_URL);
  const hideables = useHideables();
  const [editing, setEditing] = useState<{ flag?: Flag }>();
  useContentObserver(() => refreshSoon(FLAGS_URL), { pattern: /^data\// });
  return (
    <div className="stack">
      <PageHeader
        title="Flags"
        description={
          <>
            Switch features off, or add a flag that hides links, collections, quick actions or widgets. They
            are saved to <code>data/flags.json</code>.
          </>
        }
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
            New flag
          </Button>
        }
      />
      <QueryView query={query}>
        {(report) => (
          <>
            {report.problems.map((problem) => (
              <Notice key={problem} tone="warning">
                {problem}
              </Notice>
            ))}
            <Card flush>
              <ul className="list">
                {report.definitions.map((flag) => {
                  const [on, hides] = [report.flags[flag.name]!, describeHidden(flag, hideables)];
                  return (
                    <FlagRow key={flag.name} flag={flag} on={on} hides={hides}>
                      {flag.own && (
                        <>
                          <IconButton
                            icon={Pencil}
                            label={`Change ${flag.label}`}
                            onClick={() => setEditing({ flag })}
                          />
                          <IconButton
                            icon={Trash2}
                            label={`Remove ${flag.label}`}
                            onClick={() => void remove(flag, on ? '' : hides)}
                          />
                        </>
                      )}
                    </FlagRow>
                  );
                })}
              </ul>
            </Card>
            {editing && (
              <FlagDialog
                {...editing}
                report={report}
                hideables={hideables}
                onClose={() => setEditing(undefined)}
                onSaved={(saved) => {
                  setEditing(undefined);
                  show(saved, 'The flag is saved');
                }}
              />
            )}
          </>
        )}
      </QueryView>
    </div>
  );
}

export default island(FlagsPage);
