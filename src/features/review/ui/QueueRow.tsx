import { Eye } from 'lucide-react';
import { editorHref, type IndexEntry } from '../../../admin/api/index.ts';
import { statusOf } from '../../../admin/entries/file-rows.ts';
import { Badge, IconButton, RelativeTime } from '../../../admin/ui/index.ts';
import type { QueueName } from './queues.ts';
import { STILL_WAITING } from '../server/review-status.ts';
import { counted } from '../../../lib/document/prose/counted.ts';

interface QueueRowProps {
  entry: IndexEntry;
  queue: QueueName;
  selected: boolean;
  onToggle: (() => void) | undefined;
  onPreview: (() => void) | undefined;
  onFocus: () => void;
}

export function QueueRow({ entry, queue, selected, onToggle, onPreview, onFocus }: QueueRowProps) {
  const { title, collection, day, author, description, reviewNotes, reviewedAt, reviewedBy } = entry;
  const status = statusOf(entry);
  return (
    <li className="queue-row" data-selected={selected} onFocus={onFocus}>
      {onToggle && (
        <label>
          <input type="checkbox" aria-label={`Select ${title}`} checked={selected} onChange={onToggle} />
        </label>
      )}
      <div className="grow">
        <a href={`${editorHref(entry)}&panel=review`}>{title}</a>
        {queue === 'pending' && description && <p className="muted truncate">{description}</p>}
        {status.reason && <p className="muted small">{status.reason}</p>}
        {entry.reviewed && entry.waiting && <p className="muted small">{STILL_WAITING}</p>}
        {entry.needsWork && reviewNotes && <p className="queue-note">{reviewNotes}</p>}
        <p className="muted small">
          {[collection, day, author, entry.openThreads && counted(entry.openThreads, 'open comment')]
            .filter(Boolean)
            .join(' · ')}
          {queue !== 'pending' && reviewedAt && (
            <>
              {' · reviewed '}
              <RelativeTime time={reviewedAt} />
              {reviewedBy && ` by ${reviewedBy}`}
            </>
          )}
        </p>
      </div>
      <Badge tone={status.tone}>{status.label}</Badge>
      {onPreview && <IconButton icon={Eye} size="small" label={`Preview ${title}`} onClick={onPreview} />}
    </li>
  );
}
