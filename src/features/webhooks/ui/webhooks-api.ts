import { queryClient } from '../../../admin/api/index.ts';
import type { EventType } from '../server/webhook.ts';

export const WEBHOOKS = '/api/admin/webhooks';

export const EVENT_LABELS: Record<EventType, string> = {
  'entry.published': 'An entry is published',
  'entry.changed': 'A published entry is edited or moved',
  'entry.removed': 'A published entry is withdrawn or deleted, or expires',
  'draft.saved': 'A hidden entry is saved',
  'draft.deleted': 'A hidden entry is deleted',
};

export const tellsOfDrafts = (events: EventType[]) => events.some((type) => type.startsWith('draft.'));

export const refreshWebhooks = () => queryClient.invalidateQueries({ queryKey: [WEBHOOKS] });
