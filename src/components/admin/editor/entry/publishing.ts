import { dateInPath, parseDate } from '../../../../lib/document/date/parse-date.ts';
import { dayOf, instantOf } from '../../../../lib/document/date/time-zone.ts';
import type { Frontmatter } from '../../../../lib/document/frontmatter/types.ts';
import { readField } from '../../../../lib/document/patch/read-field.ts';
import { asText } from '../../../../lib/document/values.ts';
import { toast, toastError } from '../../ui/index.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { loadTools } from '../session/load-tools.ts';

async function saveWith(session: EntrySession, changes: Frontmatter, title: string): Promise<void> {
  try {
    if (changes.draft === false && /(?:^|\/)_drafts\//i.test(session.slug)) {
      throw new Error('Everything in a _drafts folder is a draft. Rename the entry out of it first.');
    }
    const [{ patchEntry }] = await Promise.all([import('../session/patch-entry.ts'), loadTools()]);
    patchEntry(session, changes);
  } catch (error) {
    return toastError('Nothing was changed', error);
  }
  if (!(await session.saver.save())) return;
  const view = { label: 'View', onClick: () => void open(session.url) };
  toast({ level: 'success', title, action: title === 'Published' ? view : undefined });
}

export function dateOf(session: EntrySession, timeZone: string): number | undefined {
  const written = asText(readField(session.head.frontmatter ?? {}, 'pubDate'));
  const date = written ? parseDate(written).date : dateInPath(session.slug);
  return date ? instantOf(date, timeZone) : undefined;
}

/** A date in the future would keep the entry hidden, so it becomes today. */
export function publish(session: EntrySession, timeZone: string): Promise<void> {
  const isEarly = (dateOf(session, timeZone) ?? 0) > Date.now();
  const pubDate = dayOf(new Date().toISOString(), timeZone);
  return saveWith(session, { draft: false, ...(isEarly && { pubDate }) }, 'Published');
}

export const unpublish = (session: EntrySession) => saveWith(session, { draft: true }, 'Back to draft');

/** `local` is on the writer's clock, and is written with its offset: "2027-01-05T09:00" → "2027-01-05T09:00:00+01:00". */
export function schedule(session: EntrySession, local: string): Promise<void> {
  const time = new Date(local);
  const minutes = time.getTimezoneOffset();
  const offset = (minutes > 0 ? '-' : '+') + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  const when = time.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return saveWith(
    session,
    { draft: false, pubDate: `${local.slice(0, 16)}:00${offset}` },
    `Scheduled for ${when}`,
  );
}
