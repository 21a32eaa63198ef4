import { createElement } from 'react';
import { writeAsking } from '../../../admin/api/ask-first.tsx';
import { knownEntries, type Body, type IndexEntry } from '../../../admin/api/index.ts';
import { isLongAgo, longDay, serverNow } from '../../../admin/api/server-clock.ts';
import { session } from '../../../admin/api/session.ts';
import { writeContent } from '../../../admin/api/write-content.ts';
import { choose, confirm, toast, toastError } from '../../../admin/ui/index.ts';
import { zonedTime } from '../../../lib/document/date/time-zone.ts';
import { MAX_BULK } from '../../../lib/document/limits.ts';
import { counted } from '../../../lib/document/prose/counted.ts';
import { DraftReports } from './DraftReports.tsx';

export type Verdict = { type: 'approve' } | { type: 'flag'; note: string } | { type: 'draft' };

type Changes = Pick<Body<'/api/admin/bulk-update'>, 'review' | 'frontmatter'>;

interface Saved {
  path: string;
  sha: string;
  public: boolean;
}

const entries = (count: number) => counted(count, 'entry', 'entries');
const subject = (count: number) => (count === 1 ? 'Entry' : entries(count));

/** Makes each change in one commit where that can hold its entries. Returns those that were saved before any stop. */
async function change(groups: [IndexEntry[], Changes][], done: string): Promise<Saved[]> {
  const commits = groups.flatMap(([targets, changes]) =>
    Array.from({ length: Math.ceil(targets.length / MAX_BULK) }, (_, at) => ({
      ...changes,
      entries: targets
        .slice(at * MAX_BULK, (at + 1) * MAX_BULK)
        .map(({ collection, slug, path, sha }) => ({ collection, slug, path, baseSha: sha })),
    })),
  );
  const total = commits.reduce((sum, commit) => sum + commit.entries.length, 0);
  const message = `They will be ${done} in ${commits.length} commits. Keep this page open meanwhile.`;
  const saved: Saved[] = [];
  if (
    total > MAX_BULK &&
    !(await confirm({ title: `Change ${entries(total)}?`, message, confirmLabel: 'Change them' }))
  )
    return saved;
  try {
    for (const json of commits) {
      const answer = await writeAsking(
        (askFirst) => writeContent('/api/admin/bulk-update', { json: { ...json, askFirst } }),
        { verb: 'Publish' },
        json.frontmatter?.draft === false ? ['secrets'] : [],
      );
      if (!answer) break;
      saved.push(...answer.entries);
    }
  } catch (error) {
    toastError(
      saved.length === 0 ? `Nothing was ${done}` : `Only ${saved.length} of ${entries(total)} were ${done}`,
      error,
    );
  }
  return saved;
}

/** Takes back the last unpublishing on this page. */
let lastUndo: (() => Promise<void>) | undefined;

export const undoUnpublishing = () => lastUndo?.();

/** What was a draft already stays one, and so does an entry that somebody has changed since. */
function undoOf(before: IndexEntry[], after: Saved[]): () => Promise<void> {
  const shas = new Map(after.map(({ path, sha }) => [path, sha]));
  let pending = before.filter(({ path }) => shas.has(path));
  return async () => {
    const now = new Map(knownEntries().map(({ path, sha }) => [path, sha]));
    const all = pending;
    // The index may not have heard of the unpublishing yet.
    const same = all.filter(({ path, sha }) => [sha, shas.get(path)].includes(now.get(path)));
    pending = [];
    const saved = await change([[same, { frontmatter: { draft: false } }]], 'put back');
    pending = same.slice(saved.length);
    if (saved.length > 0) toast({ level: 'success', title: `${subject(saved.length)} put back` });
    if (same.length < all.length)
      toast({
        level: 'warning',
        title: `${subject(all.length - same.length)} changed meanwhile, and not put back`,
      });
  };
}

async function unpublish(targets: IndexEntry[]): Promise<boolean> {
  const live = targets.filter(({ draft }) => !draft);
  if (live.length === 0)
    toast({ title: 'Nothing to unpublish', message: 'What you chose is hidden already.' });
  const saved = await change([[live, { frontmatter: { draft: true } }]], 'sent back to draft');
  if (saved.length === 0) return false;
  const undo = (lastUndo = undoOf(live, saved));
  const action = { label: 'Undo', onClick: () => void undo() };
  toast({ level: 'success', title: `${subject(saved.length)} sent back to draft`, action });
  return saved.length === live.length;
}

/** Records a verdict on the entries, and says how it went. */
export async function giveVerdict(targets: IndexEntry[], verdict: Verdict): Promise<boolean> {
  if (verdict.type === 'draft') return unpublish(targets);
  // A flagged entry has been looked at, so it leaves the pending queue.
  const [done, review] =
    verdict.type === 'flag'
      ? ['flagged as needing work', { reviewed: true, needsWork: true, reviewNotes: verdict.note.trim() }]
      : ['marked as reviewed', { reviewed: true, needsWork: false }];
  const given = (await change([[targets, { review }]], done)).length === targets.length;
  if (given) toast({ level: 'success', title: `${subject(targets.length)} ${done}` });
  return given;
}

/** One key must not publish, so this always asks, and Enter cancels. */
function askToPublish(drafts: IndexEntry[], old: IndexEntry[], early: IndexEntry[], others: number) {
  const one = drafts.length === 1;
  const some = (count: number) => (one ? 'It is' : `${count} of them ${count === 1 ? 'is' : 'are'}`);
  const sentences = [
    `Anyone can read ${one ? 'it' : 'them'} at once.`,
    old.length > 0 &&
      `${some(old.length)} dated ${old.length === 1 ? longDay(old[0]!.day!) : 'days ago or more'}, and with that date would be listed below everything newer.`,
    early.length > 0 && `${some(early.length)} dated in the future, and will get today’s date.`,
    others > 0 && `The selection’s other ${entries(others)} will not change.`,
  ];
  return choose({
    title: one ? `Publish “${drafts[0]!.title}”?` : `Publish ${drafts.length} drafts?`,
    message: createElement(DraftReports, { drafts, warning: sentences.filter(Boolean).join(' ') }),
    size: 'wide',
    choices: [
      { id: 'keep', label: old.length === 0 ? 'Publish' : `Keep the date${old.length > 1 ? 's' : ''}` },
      ...(old.length > 0 ? [{ id: 'today', label: 'Use today’s date' }] : []),
    ],
  });
}

/** Publishes the drafts among the entries. One that another key holds back takes a decision in the editor. */
export async function publishDrafts(targets: IndexEntry[]): Promise<boolean> {
  const { timeZone } = session;
  const drafts = targets.filter(({ visibility }) => visibility.state === 'draft');
  if (drafts.length === 0) {
    toast({ title: 'No draft is selected', message: targets[0]?.visibility.reason });
    return false;
  }
  const old = drafts.filter(({ day }) => day && isLongAgo(day, timeZone));
  const early = drafts.filter(({ pubDate }) => pubDate && Date.parse(pubDate) > serverNow());
  const choice = await askToPublish(drafts, old, early, targets.length - drafts.length);
  if (!choice) return false;
  const redated = new Set(choice === 'today' ? [...old, ...early] : early);
  const saved = await change(
    [
      [[...redated], { frontmatter: { draft: false, pubDate: zonedTime(serverNow(), timeZone) } }],
      [drafts.filter((entry) => !redated.has(entry)), { frontmatter: { draft: false } }],
    ],
    'published',
  );
  const shown = saved.filter((entry) => entry.public).length;
  if (shown > 0) toast({ level: 'success', title: `${subject(shown)} published` });
  if (shown < saved.length)
    toast({
      level: 'warning',
      title: `${subject(saved.length - shown)} still hidden`,
      message: 'The editor says why.',
    });
  return saved.length === drafts.length;
}
