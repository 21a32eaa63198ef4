import { Check, EyeOff, Flag, Send } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useUser, type IndexEntry } from '../../../admin/api/index.ts';
import { Button, Kbd, keyOf } from '../../../admin/ui/index.ts';
import { FlagDialog } from './FlagDialog.tsx';
import { PreviewDialog } from './PreviewDialog.tsx';
import { QueueRow } from './QueueRow.tsx';
import type { QueueName } from './queues.ts';
import { giveVerdict, publishDrafts, undoUnpublishing, type Verdict } from './review-actions.ts';
import { hasRole } from '../../../lib/platform/user.ts';

const PAGE = 50;
const KEYS = {
  'J K': 'move',
  X: 'select',
  V: 'preview',
  Enter: 'open',
  R: 'reviewed',
  N: 'needs work',
  P: 'publish',
  D: 'back to draft',
  U: 'undo that',
};

export function Queue({ name, entries }: { name: QueueName; entries: IndexEntry[] }) {
  const list = useRef<HTMLUListElement>(null);
  const user = useUser();
  const readOnly = !hasRole(user, 'member');
  const mayPreview = hasRole(user, 'contributor');
  const [previewing, setPreviewing] = useState<IndexEntry>();
  const [limit, setLimit] = useState(PAGE);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [flagging, setFlagging] = useState<IndexEntry[]>();
  const [busy, setBusy] = useState(false);
  const lastFocused = useRef<number>(undefined);
  const shown = entries.slice(0, limit);
  // What a colleague has dealt with leaves the selection along with the queue.
  const selected = entries.filter(({ path }) => ticked.has(path));

  const links = () => [...(list.current?.querySelectorAll('a') ?? [])];
  const focusRow = (at: number) => links()[Math.max(0, Math.min(at, shown.length - 1))]?.focus();

  const select = (chosen: IndexEntry[]) => setTicked(new Set(chosen.map(({ path }) => path)));

  function toggle({ path }: IndexEntry) {
    const next = new Set(selected.map((entry) => entry.path));
    if (!next.delete(path)) next.add(path);
    setTicked(next);
  }

  async function decide(targets: IndexEntry[], verdict: Verdict | { type: 'publish' }) {
    if (busy || targets.length === 0) return;
    setBusy(true);
    const given = await (verdict.type === 'publish' ? publishDrafts(targets) : giveVerdict(targets, verdict));
    setBusy(false);
    if (!given) return;
    select([]);
    setFlagging(undefined);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    if (event.ctrlKey || event.metaKey || event.altKey || target.closest('dialog, .input')) return;
    const at = links().findIndex((link) => link.closest('li')!.contains(target));
    const focused = shown[at];
    const targets = selected.length > 0 || !focused ? selected : [focused];
    const moves = { j: () => focusRow(at + 1), k: () => focusRow(at - 1) };
    const actions: Record<string, (() => unknown) | undefined> = {
      ...moves,
      ...(focused && { arrowdown: moves.j, arrowup: moves.k }),
      ...(mayPreview && { v: () => setPreviewing(focused) }),
      ...(!readOnly && {
        x: () => focused && toggle(focused),
        r: () => decide(targets, { type: 'approve' }),
        n: () => targets.length > 0 && setFlagging(targets),
        p: () => decide(targets, { type: 'publish' }),
        u: undoUnpublishing,
        d: () => decide(targets, { type: 'draft' }),
      }),
    };
    const action = actions[keyOf(event).toLowerCase()];
    if (action) event.preventDefault();
    action?.();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  // When the row with the focus leaves the queue, the one that takes its place gets it.
  const regainFocus = useEffectEvent(() => {
    if (document.activeElement === document.body && lastFocused.current !== undefined)
      focusRow(lastFocused.current);
  });
  useEffect(() => regainFocus(), [entries, flagging]);

  const actionable = selected.length > 0 && !busy;
  return (
    <div className="card queue">
      {!readOnly && (
        <div className="queue-bar">
          <label className="grow">
            <input
              type="checkbox"
              checked={selected.length > 0}
              ref={(box) =>
                void (box && (box.indeterminate = selected.length > 0 && selected.length < shown.length))
              }
              onChange={({ target }) => select(target.checked ? shown : [])}
            />
            {selected.length > 0
              ? `${selected.length} selected`
              : entries.length > limit
                ? 'Select those shown'
                : 'Select all'}
          </label>
          {selected.length >= shown.length && selected.length < entries.length && (
            <Button size="small" variant="ghost" onClick={() => select(entries)}>
              Select all {entries.length.toLocaleString()}
            </Button>
          )}
          <Button
            size="small"
            icon={Check}
            disabled={!actionable}
            onClick={() => void decide(selected, { type: 'approve' })}
          >
            Mark reviewed
          </Button>
          <Button size="small" icon={Flag} disabled={!actionable} onClick={() => setFlagging(selected)}>
            Needs work
          </Button>
          <Button
            size="small"
            icon={Send}
            disabled={!actionable}
            onClick={() => void decide(selected, { type: 'publish' })}
          >
            Publish
          </Button>
          <Button
            size="small"
            icon={EyeOff}
            disabled={!actionable}
            onClick={() => void decide(selected, { type: 'draft' })}
          >
            Back to draft
          </Button>
        </div>
      )}
      <ul ref={list} className="list" aria-busy={busy}>
        {shown.map((entry, at) => (
          <QueueRow
            key={entry.path}
            entry={entry}
            queue={name}
            selected={ticked.has(entry.path)}
            onToggle={readOnly ? undefined : () => toggle(entry)}
            onPreview={mayPreview ? () => setPreviewing(entry) : undefined}
            onFocus={() => (lastFocused.current = at)}
          />
        ))}
      </ul>
      <div className="queue-foot">
        {entries.length > limit && (
          <Button size="small" onClick={() => setLimit(limit + PAGE * 3)}>
            Show more of {entries.length.toLocaleString()}
          </Button>
        )}
        {Object.entries(KEYS)
          .slice(0, readOnly ? 1 : undefined)
          .map(([keys, meaning]) => (
            <span key={keys} className="queue-key">
              <Kbd>{keys}</Kbd> {meaning}
            </span>
          ))}
      </div>
      {previewing && <PreviewDialog entry={previewing} onClose={() => setPreviewing(undefined)} />}
      {flagging && (
        <FlagDialog
          entries={flagging}
          busy={busy}
          onFlag={(note) => void decide(flagging, { type: 'flag', note })}
          onClose={() => setFlagging(undefined)}
        />
      )}
    </div>
  );
}
