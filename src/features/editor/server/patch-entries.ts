import type * as z from 'zod';
import type { User } from '../../../lib/platform/user.ts';
import type { Catalog } from '../../../lib/catalog/catalog.ts';
import { filesByAddress } from '../../../lib/catalog/problems.ts';
import { getStore, readContentFile } from '../../../lib/content-backend.ts';
import { ContentConflictError, ContentFormatError } from '../../../lib/store/errors.ts';
import type { Content } from '../../../lib/store/types.ts';
import { addressKey } from '../../../lib/document/address.ts';
import { fieldNames } from '../../../lib/document/collection.ts';
import type { Frontmatter } from '../../../lib/document/frontmatter/types.ts';
import { HIDING_KEYS, UNLISTING_KEYS } from '../../../lib/document/holds.ts';
import { patchFrontmatter } from '../../../lib/document/patch/patch-frontmatter.ts';
import { readEntry } from '../../../lib/document/read-entry.ts';
import { isDateKey } from '../../../lib/document/synonyms.ts';
import { answersFor } from './answers.ts';
import { checkFields, formatError, onDocument, textOf } from './checks.ts';
import { asEntryFile, heldWithin, reachWith } from './exposure.ts';
import { isAt, noSuchEntry, readEntryFile } from './locate.ts';
import type { bulkRequest, EntryRef, Review, Written } from './requests.ts';
import { reencode, rewrite } from './rewrite.ts';
import { nameOf, toWritten, type Writer } from './writer.ts';
import { ownEntry } from './permission/own-entry.ts';
import { storedBytes } from '../../../lib/catalog/stored-bytes.ts';
import { digestOf, readStandings, remindReviewers, reviewFacts } from '../../review/server/index.ts';

/** Without new notes the old ones stay while work is needed, and go when it no longer is. */
function reviewFields({ reviewed, needsWork = false, reviewNotes }: Review, user: User): Frontmatter {
  const notes: Frontmatter =
    reviewNotes === undefined && needsWork ? {} : { reviewNotes: reviewNotes || null };
  return {
    reviewed,
    needsWork,
    ...notes,
    reviewedBy: user.name,
    reviewedById: user.id,
    reviewedAt: new Date().toISOString(),
  };
}

function describe({ review, frontmatter = {} }: z.input<typeof bulkRequest>, subject: string): string {
  if (review)
    return review.needsWork
      ? `Flag ${subject} as needing work`
      : `Mark ${subject} as ${review.reviewed ? '' : 'not '}reviewed`;
  if (frontmatter.reviewed === false && frontmatter.draft === undefined)
    return `Ask for a review of ${subject}`;
  if (typeof frontmatter.draft === 'boolean')
    return `${frontmatter.draft ? 'Unpublish' : 'Publish'} ${subject}`;
  return `Update the front matter of ${subject}`;
}

/** One listing and D1's copies, where a read for each file would pass the limit on requests. */
async function readAll(catalog: Catalog, refs: EntryRef[]): Promise<Content[]> {
  if (refs.length === 1) return [await readEntryFile(catalog, refs[0]!)];
  const listed = await (await getStore()).list('src/content/**');
  const holders = filesByAddress(listed);
  const files = refs.map((ref) => {
    const file = ref.path
      ? listed.find(({ path }) => path === ref.path && isAt(path, ref))
      : holders.get(addressKey(ref));
    if (!file) throw noSuchEntry(ref);
    return file;
  });
  return Promise.all(
    [...new Set(files)].map(async (metadata) => ({
      data: await readContentFile(metadata),
      contentType: 'text/markdown',
      metadata,
    })),
  );
}

const decidesVisibility = (key: string) =>
  isDateKey(key) || [...HIDING_KEYS, ...UNLISTING_KEYS, 'build', '_build', 'expiryDate'].includes(key);

function patched(catalog: Catalog, file: Content, changes: Frontmatter) {
  const address = toWritten(file.metadata, catalog);
  const ownFields = fieldNames(catalog.collection(address.collection));
  const text = onDocument(() => patchFrontmatter(textOf(file.data), changes, ownFields));
  const { meta, faults } = readEntry(address, file.data);
  let data = reencode(file.data, text);
  // Any key gives an empty file some text, and a title takes a note out of its draft's care. Neither is a decision.
  if ((!meta || meta.bare) && !Object.keys(changes).some(decidesVisibility))
    data = heldWithin(reachWith(catalog, address.path, file.data), catalog, address.path, data);
  const edit = rewrite(file, data);
  const known = new Set(faults.map(({ message }) => message));
  const fault = edit && readEntry(address, edit.data).faults.find(({ message }) => !known.has(message));
  if (fault) throw formatError(fault);
  return edit;
}

/** An approval is of the text that the reviewer read, so it must not pass to words that came meanwhile. */
async function checkRead(files: Content[], refs: z.input<typeof bulkRequest>['entries']): Promise<void> {
  for (const ref of refs) {
    const file = files.find(({ metadata: { path } }) => (ref.path ? path === ref.path : isAt(path, ref)))!;
    if (!ref.baseSha || ref.baseSha === file.metadata.sha) continue;
    const read = await storedBytes(ref.baseSha);
    if (read && (await digestOf(ref, read)) === (await digestOf(ref, file.data))) continue;
    throw new ContentConflictError(
      `${nameOf(file.metadata.path)} has changed since you read it. Read it again.`,
      {
        code: 'changed_since_read',
      },
    );
  }
}

/** Changes the same keys in each entry, in one commit. It starts from the files as they are, so it never conflicts. */
export async function patchEntries(
  input: z.input<typeof bulkRequest>,
  { catalog, commit, release, user }: Writer,
): Promise<Written[]> {
  const changes = { ...input.frontmatter, ...(input.review && reviewFields(input.review, user)) };
  for (const collection of new Set(input.entries.map((ref) => ref.collection)))
    checkFields(catalog, collection, changes, { partial: true });
  const refs = await Promise.all(input.entries.map((ref) => ownEntry(catalog, ref, user)));
  const files = await readAll(catalog, refs);
  const purpose =
    input.review && (input.review.reviewed && !input.review.needsWork ? 'approval' : 'objection');
  if (purpose === 'approval') await checkRead(files, refs);
  const edits = files.flatMap((file) => {
    try {
      return patched(catalog, file, changes) ?? [];
    } catch (error) {
      if (files.length === 1 || !(error instanceof ContentFormatError)) throw error;
      throw new ContentFormatError(`${file.metadata.path}: ${error.message} No entry was changed.`, {
        details: error.details,
      });
    }
  });
  const subject = edits.length === 1 ? nameOf(edits[0]!.path) : `${edits.length} entries`;
  const saved = edits.length > 0 ? (await commit(edits, describe(input, subject), purpose)).files : [];
  if (changes.draft === false) await release(files.map(({ metadata }) => metadata.path));
  const changed = new Map(saved.map((file, at) => [file.path, { ...file, data: edits[at]!.data }]));
  return answersFor(files.map((file) => changed.get(file.metadata.path) ?? asEntryFile(file)));
}

/** Puts an entry in the review queue, and tells the reviewers. */
export async function requestReview(ref: EntryRef, writer: Writer): Promise<Written> {
  const { catalog, user } = writer;
  const entry = catalog.entry(await ownEntry(catalog, ref, user));
  const frontmatter = { reviewed: false, ...(entry?.needsWork && { needsWork: false }) };
  const standing = entry && (await readStandings([entry.path])).get(entry.path);
  const [written] = await patchEntries({ entries: [ref], frontmatter }, writer);
  const wasPending = entry && !entry.reviewed && !entry.needsWork && reviewFacts(entry, standing).waiting;
  if (wasPending) await remindReviewers(entry, user);
  return written!;
}
