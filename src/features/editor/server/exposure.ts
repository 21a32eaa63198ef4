import { Catalog } from '../../../lib/catalog/catalog.ts';
import { describeFile, kindOf, type FileRecord } from '../../../lib/catalog/file-record.ts';
import { readContentFile } from '../../../lib/content-backend.ts';
import { addressOf, MARKDOWN_EXTENSION, oneSpelling } from '../../../lib/document/address.ts';
import { reachOf, type Reach } from '../../../lib/document/audience.ts';
import { patchFrontmatter } from '../../../lib/document/patch/patch-frontmatter.ts';
import { readEntry } from '../../../lib/document/read-entry.ts';
import { accessOf } from '../../../lib/document/visibility.ts';
import { ContentValidationError } from '../../../lib/store/errors.ts';
import type { Content, FileVersion } from '../../../lib/store/types.ts';
import { onDocument, textOf } from './checks.ts';
import type { Warning } from './requests.ts';
import { reencode } from './rewrite.ts';
import type { Edit } from './writer.ts';

const MAX_HELD_BACK = 30;

export interface EntryFile extends FileVersion {
  data: Uint8Array;
}

export const asEntryFile = ({ metadata: { path, sha }, data }: Content): EntryFile => ({ path, sha, data });

/** Of the file that the catalog has at `path`. One that has lost its slug to another reaches nobody. */
export function reachAt(catalog: Catalog, path: string): Reach {
  return reachOf(catalog.entryOfFile(path)?.access);
}

/** Of a version of a file, if that were in the catalog and had its slug to itself. */
export function reachOfRecord(catalog: Catalog, record: Omit<FileRecord, 'sha'>): Reach {
  const { path, title } = record;
  return reachOf(
    title === undefined ? undefined : accessOf(addressOf(path)!.slug, record, catalog.surroundings(path)),
  );
}

export const reachWith = (catalog: Catalog, path: string, data: Uint8Array) =>
  reachOfRecord(catalog, { path, ...readEntry(addressOf(path)!, data).meta });

export const isWithheld = ({ from, listed }: Reach) => from > 0 || !listed;

export const widens = (before: Reach, after: Reach) =>
  after.from < before.from || (after.listed && !before.listed);

/** The catalog with these files in it, and without those that are `gone`. */
export function catalogWith(catalog: Catalog, files: EntryFile[], gone: string[] = []): Catalog {
  const changed = files.filter(({ path, sha }) => kindOf(path) && catalog.records.get(path)?.sha !== sha);
  if (changed.length + gone.length === 0) return catalog;
  const records = new Map(catalog.records);
  for (const path of gone) records.delete(path);
  for (const file of changed) {
    const { body: _, ...record } = describeFile(file, file.data);
    records.set(file.path, { ...record, kept: records.get(file.path)?.kept });
  }
  return new Catalog(catalog.revision, records, catalog);
}

export const sourceOf = (edit: Edit) => (edit.type === 'move' ? edit.from : edit.path);

/** The catalog can be behind the backend, so the files count as the operation found them. */
export function asFound(catalog: Catalog, edits: Edit[]): Catalog {
  return catalogWith(
    catalog,
    edits.flatMap((edit) =>
      edit.before ? { path: sourceOf(edit), sha: edit.expectedSha ?? '', data: edit.before } : [],
    ),
    edits
      .filter(({ path, expectedSha }) => expectedSha === null && catalog.records.has(path))
      .map(({ path }) => path),
  );
}

export function catalogAfter(catalog: Catalog, edits: Edit[]): Catalog {
  return catalogWith(
    catalog,
    edits.flatMap((edit) => (edit.type === 'delete' ? [] : { path: edit.path, sha: 'new', data: edit.data })),
    edits.flatMap((edit) => (edit.type === 'write' ? [] : edit.type === 'move' ? edit.from : edit.path)),
  );
}

/** These bytes, with a key written into them if at `path` they would reach further than `limit`. */
export function heldWithin(limit: Reach, catalog: Catalog, path: string, data: Uint8Array): Uint8Array {
  const reach = reachWith(catalog, path, data);
  if (!widens(limit, reach)) return data;
  const hold = reach.from < limit.from ? { draft: true } : { unlisted: true };
  return reencode(
    data,
    onDocument(() => patchFrontmatter(textOf(data), hold)),
  );
}

/** "src/content/posts/trip/index.md" → "src/content/posts/trip", which starts the path of all that it bears on. */
const stemOf = (path: string) => oneSpelling(path.replace(MARKDOWN_EXTENSION, '').replace(/\/index$/i, ''));

/**
 * A file can be hidden by another: the draft whose folder it is in, or one that has its slug. Where `edits` take that
 * away, this gives the writes that keep it hidden, for the same commit.
 */
export async function keepOthersHidden(
  catalog: Catalog,
  edits: Edit[],
): Promise<{ holds: Edit[]; warnings: Warning[] }> {
  const touched = new Set(
    edits.flatMap((edit) => (edit.type === 'move' ? [edit.from, edit.path] : edit.path)),
  );
  const starts = [...touched].filter(addressOf).flatMap((path) => [`${stemOf(path)}/`, `${stemOf(path)}.`]);
  const near = [...catalog.records.values()].filter(
    ({ path }) =>
      !touched.has(path) && starts.some((start) => oneSpelling(path).startsWith(start)) && addressOf(path),
  );
  const after = near.length > 0 ? catalogAfter(catalog, edits) : catalog;
  const exposed = near.filter(({ path }) => widens(reachAt(catalog, path), reachAt(after, path)));
  if (exposed.length > MAX_HELD_BACK) {
    throw new ContentValidationError(
      `This would show ${exposed.length} hidden files to readers, such as ${exposed[0]!.path}, so nothing was changed. Make them drafts first.`,
      { code: 'would_expose' },
    );
  }
  const holds = await Promise.all(
    exposed.map(async ({ path, sha }): Promise<Edit> => {
      const before = await readContentFile({ path, sha });
      const data = heldWithin(reachAt(catalog, path), after, path, before);
      return { type: 'write', path, data, expectedSha: sha, before };
    }),
  );
  return { holds, warnings: holds.map(({ path }) => keptHidden(path)) };
}

export function keptHidden(path: string): Warning {
  const message = `${path} would have been shown to more readers, so its front matter now holds it back.`;
  return { code: 'kept_hidden', message };
}
