import { useMutation } from '@tanstack/react-query';
import { LayoutDashboard } from 'lucide-react';
import { useState } from 'react';
import type { Profile } from '../../server/profiles/profile.ts';
import { api, queryClient, useRoute } from '../../../../admin/api/index.ts';
import { Button, Dialog, ErrorState, Notice, Skeleton } from '../../../../admin/ui/index.ts';
import { themeStyle } from '../widgets/theme-style.ts';
import { Choice, toggled } from '../../../../admin/ui/Choice.tsx';
import './profiles.css';
import { PROFILES, useProfiles } from './use-profiles.ts';

const ASSIGNMENTS = `${PROFILES}/assignments`;

interface ChooserProps {
  userId: string;
  title: string;
  profiles: Profile[];
  assigned: string[];
  onClose: () => void;
}

function Chooser({ userId, title, profiles, assigned, onClose }: ChooserProps) {
  const [chosen, setChosen] = useState(assigned);
  const save = useMutation({
    mutationFn: () => api.post(ASSIGNMENTS, { json: { userId, dashboardProfiles: chosen } }),
    onSuccess: () => queryClient.invalidateQueries({ queryKey: [ASSIGNMENTS] }).then(onClose),
  });
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" busy={save.isPending} onClick={() => save.mutate()}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <div className="stack">
        <p className="muted">
          Several profiles become tabs, in the order you tick them. With none, the role's default applies.
        </p>
        <div>
          {profiles.map(({ id, name, theme }) => (
            <Choice
              key={id}
              checked={chosen.includes(id)}
              onChange={(on) => setChosen(toggled(chosen, id, on))}
            >
              <span className="profile-dot" style={themeStyle(theme)} />
              <span className="grow">{name}</span>
              {chosen.length > 1 && chosen.includes(id) && (
                <span className="muted small" aria-hidden>
                  Tab {chosen.indexOf(id) + 1}
                </span>
              )}
            </Choice>
          ))}
        </div>
        {save.error && <Notice tone="error">{save.error.message}</Notice>}
      </div>
    </Dialog>
  );
}

/** A button that shows a user's profiles and changes them. All those on a page share two requests. */
export function ProfileAssignment({ userId, userName }: { userId: string; userName: string }) {
  const [open, setOpen] = useState(false);
  const all = useProfiles();
  const given = useRoute(ASSIGNMENTS);
  if (!all.data || !given.data) {
    const error = all.error ?? given.error;
    return error ? (
      <ErrorState error={error} onRetry={() => queryClient.invalidateQueries()} />
    ) : (
      <Skeleton width={96} />
    );
  }
  const { profiles } = all.data;
  const assigned = given.data.assignments.find((other) => other.userId === userId)?.dashboardProfiles ?? [];
  const names =
    assigned.flatMap((id) => profiles.find((profile) => profile.id === id)?.name ?? []).join(', ') ||
    'Role default';
  const title = `Dashboard profiles of ${userName}`;
  return (
    <>
      <Button
        size="small"
        icon={LayoutDashboard}
        aria-label={`${title}: ${names}`}
        onClick={() => setOpen(true)}
      >
        <span className="truncate profile-names">{names}</span>
      </Button>
      {open && <Chooser {...{ userId, title, profiles, assigned }} onClose={() => setOpen(false)} />}
    </>
  );
}
