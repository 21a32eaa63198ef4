import { useMemo, useState, type ComponentType } from 'react';
import { useContentIndex } from '../../../../admin/api/index.ts';
import { useShortcuts } from '../../../../admin/ui/index.ts';
import type { AssistantProps } from '../editor-handle.ts';
import type { EditorSetup } from '../editor-setup.ts';
import type { Target } from '../../../../admin/api/entry-target.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { isNarrow, type Layout } from '../use-layout.ts';
import {
  AssistantSlot,
  CommentsPanel,
  ConflictDialog,
  DetailsPanel,
  HistoryPanel,
  OutlinePanel,
  PluginPanels,
  PreviewPane,
  ReviewPanel,
} from '../late-views.ts';
import { EntryHeader } from './EntryHeader.tsx';
import { EntryNotices } from './EntryNotices.tsx';
import { TextPane } from './TextPane.tsx';
import { PANELS, Toolbar } from './Toolbar.tsx';
import { useRights } from './rights.ts';

interface EntryViewProps {
  session: EntrySession;
  setup: EditorSetup;
  layout: Layout;
  assistant: ComponentType<AssistantProps> | undefined;
  onOpen: (target: Target) => void;
  onDiscard: () => void;
}

export function EntryView({ session, setup, layout, assistant, onOpen, onDiscard }: EntryViewProps) {
  const { preview, set } = layout;
  const { state } = session.saver;
  const { entries } = useContentIndex().data ?? {};
  const listed = useMemo(() => entries?.find(({ path }) => path === session.path), [entries, session.path]);
  const rights = useRights(session, listed, setup);
  const readOnly = !rights.edit;
  const panel = layout.panel === 'comments' && !rights.comment ? null : layout.panel;
  const showText = () => isNarrow() && set({});
  const [commentsAsked, setCommentsAsked] = useState(0);
  // Their code comes only to an entry that has some, or when they are asked for.
  const [commenting, setCommenting] = useState(false);
  if (!commenting && rights.comment && (panel === 'comments' || listed?.openThreads)) setCommenting(true);

  useShortcuts({
    'Mod+Alt+M'() {
      if (!rights.comment) return;
      set({ panel: 'comments' });
      setCommentsAsked(commentsAsked + 1);
    },
    'Mod+S': () => !readOnly && !document.querySelector('dialog:modal') && session.saver.save(),
    'Mod+Shift+P': () => set({ preview: !preview }),
  });

  return (
    <div className="entry">
      <EntryHeader
        rights={rights}
        session={session}
        listed={listed}
        setup={setup}
        layout={layout}
        onOpen={onOpen}
        onDiscard={onDiscard}
      />
      <Toolbar
        session={session}
        layout={layout}
        readOnly={readOnly}
        hasAssistant={Boolean(assistant)}
        openThreads={rights.comment ? (listed?.openThreads ?? 0) : undefined}
      />
      <EntryNotices note={rights.note} session={session} readOnly={readOnly} />
      <div className="entry-panes" data-covered={preview || panel !== null}>
        <TextPane session={session} />
        {preview && <PreviewPane session={session} setup={setup} />}
        <aside className="side-panel" aria-label={PANELS[panel ?? 'details'].label} hidden={!panel}>
          {panel === 'details' && <DetailsPanel session={session} setup={{ ...setup, readOnly }} />}
          {panel === 'outline' && <OutlinePanel session={session} showText={showText} />}
          {panel === 'plugins' && <PluginPanels session={session} readOnly={readOnly} showText={showText} />}
          {panel === 'history' && <HistoryPanel session={session} />}
          {panel === 'review' && (
            <ReviewPanel session={session} listed={listed} rights={rights} onOpen={onOpen} />
          )}
          {commenting && <CommentsPanel session={session} layout={layout} asked={commentsAsked} />}
          {assistant && (
            <div hidden={panel !== 'assistant'}>
              <AssistantSlot assistant={assistant} session={session} showText={showText} />
            </div>
          )}
        </aside>
      </div>
      {state.kind === 'conflict' && <ConflictDialog session={session} theirs={state.theirs} />}
    </div>
  );
}
