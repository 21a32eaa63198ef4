import type { FileRecord } from '../file-record.ts';
import { ALL, note } from './reads.ts';
import { REVIEW_KEYS } from '../../document/review-keys.ts';

/**
 * The fields that an ordinary edit changes, and that have no say in where an entry is listed or who sees it. A change to
 * one of them outdates the pages that read it. A change to any other outdates every page.
 */
export const NOTED_FIELDS = [
  'sha',
  'title',
  'description',
  'updatedDate',
  'heroImage',
  'heroAlt',
  'heroFocus',
  'heroWide',
  'links',
  'attachments',
  ...REVIEW_KEYS,
] as const;

export type NotedField = (typeof NOTED_FIELDS)[number];

/** Drafts have kinds of their own, so that saving one leaves alone a page that has read every published title. */
export const kindOfField = (field: NotedField, { draft }: { draft?: true }) =>
  draft ? `draft ${field}` : field;

const RECORD = Symbol('record');

interface Holder {
  [RECORD]: FileRecord;
  path: string;
  draft?: true;
}

// Own and enumerable, so that spreading an entry or turning it into JSON still works. All entries share the functions.
const ACCESSORS = NOTED_FIELDS.map((field) => {
  function get(this: Holder) {
    note(kindOfField(field, this), this.path);
    return this[RECORD][field];
  }
  return [field, { get, enumerable: true }] as const;
});

/** Gives an entry its record's noted fields. */
export function withNotedFields<Rest extends object, Source extends FileRecord>(rest: Rest, record: Source) {
  Object.defineProperty(rest, RECORD, { value: record });
  for (const [field, accessor] of ACCESSORS) Object.defineProperty(rest, field, accessor);
  return rest as Rest & Pick<Source, NotedField>;
}

/** A spread alone would copy the noted fields as plain values. */
export function copyWith<One extends object>(entry: One, changes: Partial<One>): One {
  return withNotedFields({ ...entry, ...changes }, (entry as Holder)[RECORD]);
}

/** The records by path. A page that finds no file at a path depends on that too. */
export class NotedFiles extends Map<string, FileRecord> {
  override get(path: string) {
    note('file', path);
    return super.get(path);
  }

  /** For a caller that notes the look-up in its own terms. */
  peek(path: string) {
    return super.get(path);
  }

  override has(path: string) {
    return this.get(path) !== undefined;
  }

  override keys() {
    note('file', ALL);
    return super.keys();
  }

  override values() {
    note('file', ALL);
    return super.values();
  }

  override entries() {
    note('file', ALL);
    return super.entries();
  }

  override [Symbol.iterator]() {
    return this.entries();
  }
}
