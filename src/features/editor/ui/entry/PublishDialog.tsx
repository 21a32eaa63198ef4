import { Button, Dialog } from '../../../../admin/ui/index.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { publish } from './publishing.ts';
import { SessionReport } from './SessionReport.tsx';

interface PublishDialogProps {
  session: EntrySession;
  /** The entry is on the site already, so there is only the report. */
  isLive?: boolean;
  onClose: () => void;
}

export function PublishDialog({ session, isLive, onClose }: PublishDialogProps) {
  function confirm() {
    onClose();
    void publish(session);
  }
  const footer = (
    <>
      <Button data-autofocus onClick={onClose}>
        Back to the text
      </Button>
      {!isLive && (
        <Button variant="primary" onClick={confirm}>
          Publish now
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      title={isLive ? 'Check this entry' : 'Ready to publish?'}
      size="wide"
      footer={footer}
      onClose={onClose}
    >
      <SessionReport session={session} onLeave={onClose} />
    </Dialog>
  );
}
