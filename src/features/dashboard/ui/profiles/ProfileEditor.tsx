import { lazy } from 'react';
import { withWidgets, type Placement } from '../../server/profiles/layout.ts';
import type { Profile, ProfileInput } from '../../server/profiles/profile.ts';
import type { WidgetSummary } from '../../server/view.ts';
import { AdminError } from '../../../../admin/api/index.ts';
import {
  Button,
  Card,
  EmptyState,
  Kbd,
  LinkButton,
  Notice,
  PageHeader,
  Toggle,
} from '../../../../admin/ui/index.ts';
import { Isolated } from '../../../extensions/ui/index.ts';
import { themeStyle } from '../widgets/theme-style.ts';
import { toggled } from '../../../../admin/ui/Choice.tsx';
import './profiles.css';
import { ProfileFields } from './ProfileFields.tsx';
import { useProfileDraft } from './use-profile-draft.ts';
import { WidgetPalette } from './WidgetPalette.tsx';

const LayoutGrid = lazy(() => import('./LayoutGrid.tsx'));

interface ProfileEditorProps {
  initial: ProfileInput;
  existing?: Profile;
  widgets: WidgetSummary[];
}

type Details = { current?: Profile; fields?: Record<string, string> } | undefined;

export function ProfileEditor({ initial, existing, widgets }: ProfileEditorProps) {
  const { draft, change, changed, target, saving, saveAs } = useProfileDraft(initial, existing);
  const error = saving.error instanceof AdminError ? saving.error : undefined;
  const { current, fields } = (error?.details as Details) ?? {};
  const place = (layout: Placement[]) => change({ layout, widgets: layout.map(({ id }) => id) });

  function toggle(id: string, on: boolean) {
    if (!draft.layout) change({ widgets: toggled(draft.widgets, id, on) });
    else place(on ? withWidgets(draft.layout, [id]) : draft.layout.filter((item) => item.id !== id));
  }

  const actions = (
    <>
      {changed && <span className="muted small">Unsaved changes</span>}
      <LinkButton href="/admin/dashboard-profiles">All profiles</LinkButton>
      <Button
        variant="primary"
        busy={saving.isPending}
        aria-keyshortcuts="Control+S Meta+S"
        onClick={() => saveAs(target)}
      >
        Save
      </Button>
    </>
  );
  const useGrid = (
    <Toggle
      label="Arrange on a grid"
      checked={draft.layout !== undefined}
      onChange={(on) => change({ layout: on ? withWidgets([], draft.widgets) : undefined })}
    />
  );

  return (
    <div className="stack" style={themeStyle(draft.theme)}>
      <PageHeader
        title={target ? 'Edit profile' : 'New profile'}
        description={
          <>
            Tick the widgets, arrange them, and save with <Kbd>Mod+S</Kbd>
          </>
        }
        actions={actions}
      />
      {error && !fields?.name && (
        <Notice tone="error">
          <div className="row">
            <span className="grow">{error.message} Your changes are still here.</span>
            {current && (
              <Button size="small" onClick={() => saveAs(current)}>
                Replace theirs
              </Button>
            )}
            {(current || error.status === 404) && (
              <Button size="small" onClick={() => saveAs(undefined)}>
                Save as a new profile
              </Button>
            )}
          </div>
        </Notice>
      )}
      <ProfileFields draft={draft} nameError={fields?.name} onChange={change} />
      <div className="profile-builder">
        <WidgetPalette widgets={widgets} chosen={draft.widgets} onToggle={toggle} />
        <Card title="Layout" actions={useGrid}>
          {draft.layout?.length ? (
            <Isolated>
              <LayoutGrid
                layout={draft.layout}
                widgets={widgets}
                onChange={place}
                onRemove={(id) => toggle(id, false)}
              />
            </Isolated>
          ) : draft.layout ? (
            <EmptyState title="No widgets yet">Tick one, and it appears here.</EmptyState>
          ) : (
            <EmptyState title="Grouped by category">
              The widgets fill one section for each category, in cards of equal width.
            </EmptyState>
          )}
        </Card>
      </div>
    </div>
  );
}
