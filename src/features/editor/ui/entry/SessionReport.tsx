import { PublishReport } from '../../../check/ui/index.ts';
import type { EntrySession } from '../session/entry-session.ts';

/** The report on the open text. `onLeave` closes whatever covers that text. */
export function SessionReport({ session, onLeave }: { session: EntrySession; onLeave: () => void }) {
  function show(line: number) {
    onLeave();
    // A dialog gives the focus back as it closes.
    requestAnimationFrame(() => session.revealLine(line));
  }
  return <PublishReport read={() => ({ path: session.plannedPath, text: session.text() })} onShow={show} />;
}
