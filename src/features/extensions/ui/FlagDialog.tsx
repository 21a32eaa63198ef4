import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { FlagReport } from '../server/flags/report.ts';
import { api } from '../../../admin/api/index.ts';
import { Choice, toggled } from '../../../admin/ui/Choice.tsx';
import { Field, FormDialog, Input, Notice, Toggle } from '../../../admin/ui/index.ts';
import { normaliseKey } from '../../../lib/document/synonyms.ts';
import { HIDEABLE } from '../../../lib/platform/hideable.ts';
import { KIND_LABELS, type Hideables } from './use-hideables.ts';

interface Props {
  /** None for a new flag. */
  flag?: FlagReport['definitions'][number];
  report: FlagReport;
  hideables: Hideables;
  onSaved: (report: FlagReport) => void;
  onClose: () => void;
}

export function FlagDialog({ flag, report, hideables, onSaved, onClose }: Props) {
  const {
    name = '',
    description = '',
    links = [],
    collections = [],
    actions = [],
    widgets = [],
  } = flag ?? {};
  const label = flag?.label === name ? '' : (flag?.label ?? '');
  const [draft, setDraft] = useState({ name, label, description, links, collections, actions, widgets });
  const [enabled, setEnabled] = useState(true);
  const save = useMutation({
    mutationFn: () => api.put('/api/admin/flags', { json: flag ? draft : { ...draft, enabled } }),
    onSuccess: onSaved,
  });
  const taken =
    !flag && report.definitions.some((one) => normaliseKey(one.name) === normaliseKey(draft.name.trim()));
  const text = (field: 'name' | 'label' | 'description') => ({
    value: draft[field],
    onChange: ({ target }: { target: { value: string } }) => setDraft({ ...draft, [field]: target.value }),
  });

  return (
    <FormDialog
      title={flag ? `Change ${flag.label}` : 'New flag'}
      submitLabel={flag ? 'Save' : 'Add flag'}
      busy={save.isPending}
      onSubmit={() => !taken && !save.isPending && save.mutate()}
      onClose={onClose}
    >
      {!flag && (
        <Field
          label="Name"
          hint="What your pages and scripts call it."
          error={taken && 'There is a flag of this name already.'}
        >
          <Input
            {...text('name')}
            required
            pattern="\s*\p{L}[\p{L}\p{N}_\-]{0,59}\s*"
            title='Start with a letter, and use only letters, digits, "-" and "_".'
            placeholder="enableBuildSwarm"
            autoCapitalize="off"
            spellCheck={false}
            data-autofocus
          />
        </Field>
      )}
      <Field label="Label">
        <Input {...text('label')} maxLength={80} />
      </Field>
      <Field label="Description">
        <Input {...text('description')} maxLength={300} />
      </Field>
      {!flag && <Toggle label="On" checked={enabled} onChange={setEnabled} />}
      <div className="flag-hides">
        <h3>While it is off, hide</h3>
        {HIDEABLE.map((kind) => {
          const written = (flag?.[kind] ?? []).filter((id) => !hideables[kind].has(id));
          const options = [...hideables[kind], ...written.map((id) => [id, id] as const)];
          return (
            <details key={kind}>
              <summary>
                {KIND_LABELS[kind]}{' '}
                {draft[kind].length > 0 && <span className="muted">· {draft[kind].length} chosen</span>}
              </summary>
              <div role="group" aria-label={KIND_LABELS[kind]}>
                {options.map(([id, title]) => (
                  <Choice
                    key={id}
                    title={id}
                    checked={draft[kind].includes(id)}
                    onChange={(on) => setDraft({ ...draft, [kind]: toggled(draft[kind], id, on) })}
                  >
                    {title}
                  </Choice>
                ))}
              </div>
            </details>
          );
        })}
      </div>
      {save.error && <Notice tone="error">{save.error.message}</Notice>}
    </FormDialog>
  );
}
