import { useEffect, useRef, useState } from 'react';
import { useUser } from '../../../../admin/api/index.ts';
import { BLANK_FRAME, tame } from '../../../../admin/site-frame.ts';
import { Notice, Skeleton } from '../../../../admin/ui/index.ts';
import type { EditorSetup } from '../editor-setup.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { usePause } from '../use-pause.ts';
import { showPublished, startPreview } from './live-preview.ts';

export function PreviewPane({ session, setup }: { session: EntrySession; setup: EditorSetup }) {
  const [frame, setFrame] = useState<Document>();
  const preview = useRef<ReturnType<typeof startPreview>>(null);
  const [outcome, setOutcome] = useState<string>();
  const isDemo = useUser().role === 'demo';

  useEffect(() => {
    if (!frame) return undefined;
    preview.current = (isDemo ? showPublished : startPreview)({
      session,
      frame,
      setup,
      onRendered: (problem = '') => setOutcome(problem),
    });
    return preview.current.stop;
  }, [session, frame, setup, isDemo]);
  usePause(session, () => preview.current?.update());

  return (
    <section className="preview-pane" aria-label="Preview">
      {outcome && <Notice tone="warning">{outcome}</Notice>}
      {outcome === undefined && <Skeleton lines={4} />}
      <iframe
        title="The entry's page"
        srcDoc={BLANK_FRAME}
        onLoad={({ currentTarget }) => setFrame(tame(currentTarget.contentDocument!))}
      />
    </section>
  );
}
