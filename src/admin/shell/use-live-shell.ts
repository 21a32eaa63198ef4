import { api, type Answer } from '../api/client.ts';
import { useLiveEvent } from '../api/live-events.ts';
import { refreshSoon } from '../api/query-client.ts';
import { currentFlags } from '../api/session.ts';
import { useContentObserver } from '../api/use-content.ts';
import { toast } from '../ui/toast.ts';
import { COUNTS_URL } from './use-counts.ts';
import { INBOX_URL } from './use-inbox.ts';

type Notification = Answer<typeof INBOX_URL>['notifications'][number];

async function refreshFlags() {
  // If this fails the old flags stay, and the server still refuses what is off.
  const answer = await api.get('/api/admin/flags').catch(() => undefined);
  if (answer) currentFlags.set(answer);
}

/** Keeps the badges and flags current, and shows each notification as a toast. */
export function useLiveShell(): void {
  useLiveEvent<{ type: 'notification'; notification: Notification; quiet?: true }>(
    'notification',
    ({ notification, quiet }) => {
      if (!quiet) toast(notification);
      refreshSoon(INBOX_URL);
    },
  );
  useLiveEvent(/^(?:notifications-read|connected)$/, () => refreshSoon(INBOX_URL));
  useLiveEvent('standings', () => refreshSoon(COUNTS_URL));
  useContentObserver(() => refreshSoon(COUNTS_URL), { pattern: /^src\/content\// });
  useContentObserver(refreshFlags, { pattern: /^data\/flags\.json$/ });
}
