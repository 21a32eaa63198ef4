import type { Address } from '../../../lib/document/address.ts';
import { parseDate } from '../../../lib/document/date/parse-date.ts';
import type { Value } from '../../../lib/document/frontmatter/types.ts';
import { HIDING_KEYS, UNLISTING_KEYS } from '../../../lib/document/holds.ts';
import { readEntry } from '../../../lib/document/read-entry.ts';
import { asFlag, isDateKey, normaliseKey, spellingsOf } from '../../../lib/document/synonyms.ts';
import { asText } from '../../../lib/document/values.ts';
import type { User } from '../../../lib/platform/user.ts';
import { blobId } from '../../../lib/store/blob-id.ts';
import { REVIEW_KEYS } from '../../../lib/document/review-keys.ts';

/** Who has written an entry's text, and who has approved it. People are named by their accounts' ids. */
export interface Trail {
  /** Of the text that the rest is about. */
  digest: string;
  /** Those whose changes nobody else has approved. */
  writers: string[];
  reviewers: string[];
  /** Some of it came from outside Orrery, so its one reviewer may be its writer. */
  unsigned: boolean;
  /** The file's version when Orrery last saved it. */
  sha?: string;
}

type Person = Pick<User, 'id' | 'role'>;

const spellings = (fields: string[]) => new Set(fields.flatMap(spellingsOf));
const UNREAD = spellings([...REVIEW_KEYS, 'aliases', 'feedId', 'expiryDate', 'password', 'build']);
const SWITCHES = spellings([...HIDING_KEYS, ...UNLISTING_KEYS]);

/** What reviewing, publishing, scheduling and renaming write. */
function isHousekeeping(key: string, value: Value): boolean {
  if (UNREAD.has(normaliseKey(key))) return true;
  if (SWITCHES.has(normaliseKey(key)) && asFlag(value) !== undefined) return true;
  return isDateKey(key) && parseDate(asText(value) ?? '').date !== undefined;
}

/** Equal for two versions that say the same to readers, whenever and whether they are shown. */
export function digestOf(address: Address, bytes: Uint8Array): Promise<string> {
  const { meta, document } = readEntry(address, bytes);
  if (!meta || !document) return blobId(bytes);
  const fields = Object.entries(document.frontmatter)
    .filter(([key, value]) => !isHousekeeping(key, value))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const body = document.body.replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd();
  return blobId(new TextEncoder().encode(JSON.stringify([meta.title, fields, body])));
}

export function newTrail(digest: string, { id }: Person): Trail {
  return { digest, writers: [id], reviewers: [], unsigned: false };
}

/** The trail of the text with this digest. If that is not the text on record, somebody unknown has changed it. */
export function trailAt(known: Trail | undefined, digest: string): Trail {
  if (known?.digest === digest) return known;
  return { digest, writers: known?.writers ?? [], reviewers: [], unsigned: true };
}

export function afterSave(trail: Trail, digest: string, { id }: Person): Trail {
  if (trail.digest === digest) return trail;
  return { ...trail, digest, writers: [...new Set([...trail.writers, id])], reviewers: [] };
}

/** An approval covers everybody's changes but the reviewer's own. An admin, who may publish anyway, covers those too. */
export function afterApproval(trail: Trail, { id, role }: Person): Trail {
  const reviewers = [...new Set([...trail.reviewers, id])];
  if (role === 'admin') return { ...trail, writers: [], reviewers, unsigned: false };
  const writers = trail.writers.filter((writer) => writer === id);
  return { ...trail, writers, reviewers, unsigned: trail.unsigned && reviewers.length < 2 };
}

/** The withdrawn approval has taken the writers off the trail, so the text counts as anybody's. */
export function afterObjection(trail: Trail): Trail {
  if (trail.reviewers.length === 0) return trail;
  return { ...trail, reviewers: [], unsigned: true };
}

export const isCleared = ({ writers, reviewers }: Trail) => reviewers.length > 0 && writers.length === 0;

/** The one member who may not publish a cleared text. */
export const soleReviewer = (trail: Trail) => (trail.unsigned ? trail.reviewers[0] : undefined);

export const mayPublish = (trail: Trail, { id }: Person) => isCleared(trail) && soleReviewer(trail) !== id;
