import type { Catalog } from '../../../../lib/catalog/catalog.ts';
import { kindOf } from '../../../../lib/catalog/file-record.ts';
import { readContentFile } from '../../../../lib/content-backend.ts';
import type { Commit } from '../../../../lib/desk/participant.ts';
import { addressOf, folderOf } from '../../../../lib/document/address.ts';
import type { User } from '../../../../lib/platform/user.ts';
import { ContentValidationError } from '../../../../lib/store/errors.ts';
import {
  digestOf,
  mayPublish,
  readStandings,
  requiresReview,
  sightOf,
  trailAt,
} from '../../../review/server/index.ts';
import { asFound, catalogAfter, reachAt, sourceOf, widens } from '../exposure.ts';
import { lastKnownFile } from '../history.ts';
import type { Edit } from '../writer.ts';
import { REVIEW_KEYS } from '../../../../lib/document/review-keys.ts';

/** The catalog before and after a commit, and the commit's edits of entries and of other files. */
interface Effect {
  before: Catalog;
  after: Catalog;
  entries: Edit[];
  others: Edit[];
}

/** A text that readers would get, and the path that its entry has before the commit. */
interface Shown {
  was: string;
  path: string;
  data: Uint8Array;
}

export const notPermitted = (message: string) =>
  new ContentValidationError(`${message} Nothing was saved.`, { code: 'not_permitted' });

const needsReview = (message: string) =>
  new ContentValidationError(`${message} Nothing was saved.`, { code: 'needs_review' });

export const ONLY_DRAFTS = 'A contributor can change only their own drafts.';

const isHidden = (catalog: Catalog, path: string) => reachAt(catalog, path).from === Infinity;

/**
 * The two rules of review. Every write passes here with the very bytes that it would commit, so they are judged by
 * what readers would get, whichever route, tool or operation made them.
 */
export async function checkPermitted(commit: Commit): Promise<void> {
  const { edits, user, catalog } = commit;
  if (user.role === 'admin' || (user.role === 'member' && !requiresReview(catalog))) return;
  const entries = edits.filter(({ path }) => addressOf(path));
  const before = asFound(catalog, entries);
  const others = edits.filter(({ path }) => !addressOf(path));
  const effect = { before, after: catalogAfter(before, entries), entries, others };
  await (user.role === 'member' ? checkMember(effect, user) : checkContributor(effect, commit));
}

/** Ending a force push's hold publishes an entry with no commit. */
export async function checkRelease(paths: string[], catalog: Catalog, user: User): Promise<void> {
  const held = paths.flatMap((path) => (catalog.withheld.has(path) && catalog.records.get(path)) || []);
  if (held.length === 0 || user.role === 'admin') return;
  if (user.role !== 'member') throw notPermitted('A contributor cannot publish. Ask for a review instead.');
  if (requiresReview(catalog)) await checkApproved(await Promise.all(held.map(asItIs)), catalog, user);
}

/** The entries whose files stay as they are, but which another file's change may reach. */
function neighbours({ before, after, entries }: Effect) {
  const touched = new Set(entries.flatMap((edit) => [edit.path, sourceOf(edit)]));
  return after.entries.filter((entry) => !touched.has(entry.path) && before.entry(entry) !== entry);
}

const isNewMedia = ({ type, path }: Edit, { records }: Catalog) =>
  type !== 'delete' && kindOf(path) === 'media' && !records.has(path);

const asItIs = async (file: { path: string; sha: string }): Promise<Shown> => ({
  was: file.path,
  path: file.path,
  data: await readContentFile(file),
});

async function checkMember(effect: Effect, user: User): Promise<void> {
  const { before, after, entries, others } = effect;
  const other = others.find((edit) => edit.type !== 'delete' && !isNewMedia(edit, before));
  if (other)
    throw needsReview(
      `Publishing needs a review here, and ${other.path} cannot have one, so only an admin may change it.`,
    );

  const shown: Shown[] = [];
  for (const edit of entries) {
    if (edit.type === 'delete' || isHidden(after, edit.path)) continue;
    const [was, { path, data }] = [sourceOf(edit), edit];
    const same =
      edit.before &&
      (await digestOf(addressOf(was)!, edit.before)) === (await digestOf(addressOf(path)!, data));
    if (!same && !isHidden(before, was)) {
      throw needsReview(
        `Publishing needs a review here, and readers would get this change to “${after.entryOfFile(path)!.title}” without one. Unpublish it and ask for a review, or ask an admin.`,
      );
    }
    if (widens(reachAt(before, was), reachAt(after, path))) shown.push({ was, path, data });
  }
  const exposed = neighbours(effect).filter(({ path }) =>
    widens(reachAt(before, path), reachAt(after, path)),
  );
  await checkApproved([...shown, ...(await Promise.all(exposed.map(asItIs)))], after, user);
}

async function checkApproved(texts: Shown[], catalog: Catalog, user: User): Promise<void> {
  const standings = await readStandings(texts.map(({ was }) => was));
  for (const { was, path, data } of texts) {
    const known = standings.get(was)?.trail;
    const trail = trailAt(known, await digestOf(addressOf(path)!, data));
    if (mayPublish(trail, user)) continue;
    const title = `“${catalog.entryOfFile(path)?.title ?? path}”`;
    const why =
      trail.reviewers.length > 0
        ? `${title} has been reviewed only by somebody who may have written some of it`
        : known?.reviewers.length
          ? `${title} has changed since its review`
          : `nobody else has reviewed ${title}`;
    throw needsReview(`Publishing needs a review here, and ${why}. Ask for a review.`);
  }
}

async function checkContributor(effect: Effect, { user, purpose }: Commit): Promise<void> {
  const { before, after, entries, others } = effect;
  if (user.role !== 'contributor') throw notPermitted('A demo account can change nothing.');
  if (purpose === 'approval' || purpose === 'objection') throw notPermitted('A contributor cannot review.');
  const { worksOn, workedOn } = await sightOf(user);
  for (const edit of entries) {
    const was = sourceOf(edit);
    const isNew = edit.expectedSha === null;
    if (!isNew && !(worksOn(was) && isHidden(before, was))) throw notPermitted(ONLY_DRAFTS);
    if (edit.type === 'delete') continue;
    // It must hide itself, since whatever else hides it can be taken away by somebody who has not read it.
    const [old, next] = [before.records.get(was), after.records.get(edit.path)!];
    if (!isHidden(after, edit.path) || (next.title !== undefined && !next.draft))
      throw notPermitted(
        'A contributor cannot publish or schedule. Keep `draft: true`, and ask for a review.',
      );
    const forged = purpose !== 'restore' && REVIEW_KEYS.find((key) => next[key] && next[key] !== old?.[key]);
    if (forged) throw notPermitted(`Only a reviewer may set \`${forged}\`.`);
    const arrives = isNew || was !== edit.path;
    // The new entry would show the deleted one's history, and take its place in the list to restore from.
    const gone = arrives && (await lastKnownFile(before, addressOf(edit.path)!)).gone;
    if (gone && !workedOn(gone.record))
      throw notPermitted("That slug was somebody else's entry's. Choose another.");
    const folder = `${folderOf(addressOf(edit.path)!)}/`;
    const takesOver =
      arrives &&
      before.records
        .values()
        .some(({ path, kept }) => path.startsWith(folder) && !(purpose === 'restore' && kept?.leftBy));
    if (takesOver)
      throw notPermitted('That slug is the name of a folder with other files in it. Choose another.');
  }

  const moved = entries.flatMap((edit) =>
    edit.type === 'move' ? `${folderOf(addressOf(edit.from)!)}/` : [],
  );
  const mayAdd = (edit: Edit) =>
    isNewMedia(edit, before) &&
    (edit.type === 'move'
      ? moved.some((folder) => edit.from.startsWith(folder))
      : edit.path.startsWith('public/'));
  if (!others.every(mayAdd))
    throw notPermitted('A contributor can upload media, but not change or delete it.');

  const disturbs = neighbours(effect).some(({ path, url }) => {
    const [from, to] = [reachAt(before, path), reachAt(after, path)];
    return widens(from, to) || widens(to, from) || before.entryOfFile(path)?.url !== url;
  });
  if (disturbs) throw notPermitted('This would change the address of another entry, or who can see it.');
}
