import { useState } from 'react';
import { Field, FormDialog, Input } from '../../../../admin/ui/index.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { dateOf, schedule, writersTime } from './publishing.ts';
import { SessionReport } from './SessionReport.tsx';

const onLocalClock = (time: number) => writersTime(time).slice(0, 16);

function suggestion(current = 0): string {
  return current > Date.now()
    ? onLocalClock(current)
    : `${onLocalClock(Date.now() + 86_400_000).slice(0, 10)}T09:00`;
}

interface ScheduleDialogProps {
  session: EntrySession;
  timeZone: string;
  onClose: () => void;
}

export function ScheduleDialog({ session, timeZone, onClose }: ScheduleDialogProps) {
  const [local, setLocal] = useState(() => suggestion(dateOf(session, timeZone)));
  const [earliest] = useState(() => onLocalClock(Date.now()));
  const problem = local > earliest ? undefined : 'Choose a time in the future.';
  function submit() {
    if (problem) return;
    onClose();
    void schedule(session, local);
  }
  return (
    <FormDialog title="Schedule" submitLabel="Schedule" onSubmit={submit} onClose={onClose}>
      <Field
        label="Publish at"
        error={problem}
        hint={`Your time (${Intl.DateTimeFormat().resolvedOptions().timeZone}). Readers cannot see the entry until then.`}
      >
        <Input
          type="datetime-local"
          max="9999-12-31T23:59"
          value={local}
          onChange={({ target }) => setLocal(target.value)}
        />
      </Field>
      <SessionReport session={session} onLeave={onClose} />
    </FormDialog>
  );
}
