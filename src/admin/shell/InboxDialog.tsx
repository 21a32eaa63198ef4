import { useMutation } from '@tanstack/react-query';
import { BellOff, CheckCheck } from 'lucide-react';
import { api, queryClient } from '../api/index.ts';
import { Badge, Button, Dialog, EmptyState, QueryView, RelativeTime, toastError } from '../ui/index.ts';
import { ToneIcon } from '../ui/Notice.tsx';
import { closeOverlay } from './overlay.ts';
import { INBOX_URL, useInbox } from './use-inbox.ts';

export default function InboxDialog() {
  const inbox = useInbox();
  const markRead = useMutation({
    mutationFn: (upTo: number) => api.post(INBOX_URL, { json: { upTo } }),
    onSuccess: (answer) => queryClient.setQueryData([INBOX_URL], answer),
    onError: (error) => toastError('The notifications are still unread', error),
  });
  const newest = inbox.data?.notifications[0];
  const footer = newest && (
    <Button icon={CheckCheck} busy={markRead.isPending} onClick={() => markRead.mutate(newest.id)}>
      Mark all as read
    </Button>
  );
  const empty = (
    <EmptyState icon={BellOff} title="Nothing yet">
      Review requests, builds, scans and finished model tasks arrive here.
    </EmptyState>
  );

  return (
    <Dialog title="Notifications" className="inbox" footer={footer} onClose={closeOverlay}>
      <QueryView query={inbox} empty={empty} isEmpty={() => !newest}>
        {({ notifications, lastReadId }) => (
          <ul className="list" tabIndex={0} aria-label="Notifications, newest first">
            {notifications.map(({ id, level, title, message, href, createdAt }) => (
              <li key={id}>
                <ToneIcon tone={level} />
                <div className="grow">
                  {href ? <a href={href}>{title}</a> : title}
                  {message && <p className="muted">{message}</p>}
                  <p className="muted small">
                    <RelativeTime time={createdAt} />
                  </p>
                </div>
                {id > lastReadId && <Badge tone="info">New</Badge>}
              </li>
            ))}
          </ul>
        )}
      </QueryView>
    </Dialog>
  );
}
