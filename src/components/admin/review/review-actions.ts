import type { Target } from '../editor/session/entry-api.ts';
import { writeContent } from '../editor/write-content.ts';
import { toast, toastError } from '../ui/index.ts';

export type Verdict = { type: 'approve' } | { type: 'flag'; note: string } | { type: 'draft' };

/** What one commit may hold. */
export const MOST_AT_ONCE = 200;

function describe(verdict: Verdict) {
  switch (verdict.type) {
    case 'approve':
      return { done: 'marked as reviewed', changes: { review: { reviewed: true, needsWork: false } } };
    case 'flag':
      // It has been looked at, so it leaves the pending queue.
      return {
        done: 'flagged as needing work',
        changes: { review: { reviewed: true, needsWork: true, reviewNotes: verdict.note.trim() } },
      };
    case 'draft':
      return { done: 'sent back to draft', changes: { frontmatter: { draft: true } } };
  }
}

/** Records a verdict on all of the entries in one commit, and says how it went. */
export async function giveVerdict(targets: Target[], verdict: Verdict): Promise<boolean> {
  const { done, changes } = describe(verdict);
  const entries = targets.map(({ collection, slug, path }) => ({ collection, slug, path }));
  try {
    await writeContent('bulk-update', { entries, ...changes });
    toast({
      level: 'success',
      title: `${entries.length === 1 ? 'Entry' : `${entries.length} entries`} ${done}`,
    });
    return true;
  } catch (error) {
    toastError(`Nothing was ${done}`, error);
    return false;
  }
}
