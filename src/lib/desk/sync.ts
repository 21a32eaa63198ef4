import { build } from '../catalog/build-index.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { kindOf, SITE_GLOBS, type FileRecord } from '../catalog/file-record.ts';
import { isMeasurable } from '../catalog/measure-image.ts';
import { PLUGINS_FILE } from '../catalog/plugin-settings.ts';
import { settingsOf } from '../catalog/settings-files.ts';
import { getStore } from '../content-backend.ts';
import { mayBePointer } from '../store/lfs-pointer.ts';
import { isBelowAny } from '../store/paths.ts';
import type { FileInfo } from '../store/types.ts';
import { addressOf } from '../document/address.ts';
import { LIMITS } from '../document/limits.ts';
import { cannotOpen, TOO_LARGE } from '../document/read-entry.ts';
import type { Backlog } from './backlog.ts';
import { describeChange } from './describe-change.ts';
import type { FileChange } from './file-rows.ts';
import { writeIndex } from './index-statements.ts';
import { tellEach, type Participant } from './participant.ts';

// One step is one invocation. The Free plan allows it 50 requests, and listing a large tree takes some of them.
const STEP = { files: 200, bytes: 3 * 1024 * 1024, requests: 15 };
/** A save waits for the step that is under way, and most of a step's time follows its bytes. */
const BRIEF_BYTES = STEP.bytes / 4;

/** Writes changes into the catalog and tells everyone. */
export type Apply = (changes: FileChange[]) => Promise<void>;

interface Step {
  catalog: Catalog;
  apply: Apply;
  outdatePages(): Promise<void>;
  participants: Participant[];
  backlog: Backlog;
  /** Somebody has just saved, and may do so again. */
  brief: boolean;
}

/**
 * One bounded step towards the state of the backend. It keeps nothing between steps: each compares the whole tree
 * with the catalog, so a restart, a lost webhook and a force push all heal alike. Returns whether more is left.
 */
export async function syncStep(step: Step): Promise<boolean> {
  const { catalog, apply, participants, backlog } = step;
  const store = await getStore();
  const settings = catalog.records.get(PLUGINS_FILE);
  // A call about this file alone passes through no plugin, so one that fails cannot keep itself switched on.
  const direct = allowsStorage(settings) && (await store.list(PLUGINS_FILE));
  if (direct && direct[0]?.sha !== settings!.sha) {
    await syncAlone(settings!, direct[0], apply);
    return true;
  }
  const listed = [...(await store.list(SITE_GLOBS)), ...(direct || [])];
  for (const each of participants) await each.beforeSync?.();
  const tree = new Map<string, FileInfo>();
  for (const file of listed) if (!file.sha || kindOf(file.path)) tree.set(file.path, file);
  const changed = [...tree.values()].filter(({ path, sha }) => catalog.records.get(path)?.sha !== sha);
  const isOutOfSight = outOfSightOf(tree);
  const deleted = [...catalog.records.values()].filter(({ path }) => !tree.has(path) && !isOutOfSight(path));
  if (changed.length + deleted.length === 0) return indexPending(step, tree);

  const records = changed.map(knownRecord);
  const known = records
    .filter((record) => record !== undefined)
    .map((record) => ({ path: record.path, record, unchecked: needsLook(tree.get(record.path)!, record) }));
  const read = await readSome(decidersFirst(changed.filter((_, at) => !records[at])), step);
  const changes: FileChange[] = [...known, ...read.filter((change) => change !== undefined)];
  const created = new Map(
    changes.filter(({ path }) => !catalog.records.has(path)).map((change) => [change.record!.sha, change]),
  );
  for (const last of deleted) {
    const moved = created.get(last.sha);
    if (moved) moved.from = last.path;
    changes.push({ path: last.path, last: moved ? undefined : last });
  }
  if (changes.length === 0) return indexPending(step, tree);
  await apply(changes);
  return changes.length < changed.length + deleted.length || !(await backlog.isEmpty());
}

/** A test for the files in a folder that cannot be read. They stay as they were last seen. */
function outOfSightOf(tree: Map<string, FileInfo>): (path: string) => boolean {
  const unreadable = [...tree.values()].filter(({ sha }) => !sha).map(({ path }) => path);
  return (path) => !tree.has(path) && isBelowAny(path, unreadable);
}

const allowsStorage = (settings: FileRecord | undefined) =>
  Object.values(settingsOf(settings, 'plugins')).some(
    ({ enabled, allow }) => enabled && allow?.includes('storage'),
  );

async function syncAlone(last: FileRecord, file: FileInfo | undefined, apply: Apply): Promise<void> {
  if (!file) return apply([{ path: last.path, last }]);
  const record = knownRecord(file);
  const [change] = record ? [{ path: file.path, record }] : await readSome([file]);
  if (change) await apply([change]);
}

const isTooLarge = (file: FileInfo) => file.size > LIMITS.document.bytes && kindOf(file.path) !== 'media';

/** Media is listed at once, and looked into later if it may be an LFS pointer or is an image of unknown size. */
const needsLook = ({ path, size }: FileInfo, record: FileRecord | undefined) =>
  mayBePointer(size) || (isMeasurable(path, size) && !record?.image);

/** Settings, sections and bundles decide who sees other files, so a sync of several steps reads them before those. */
function decidersFirst(files: FileInfo[]): FileInfo[] {
  const byDepth = Map.groupBy(files, ({ path }) => addressOf(path)?.slug.split('/').length ?? 0);
  return [...byDepth].sort(([a], [b]) => a - b).flatMap(([, group]) => group);
}

/** The record of a file that need not be read for it. */
function knownRecord(file: FileInfo): FileRecord | undefined {
  const { path, sha } = file;
  if (!sha) {
    const cause = /\.\w+$/.test(path)
      ? 'permission is denied'
      : 'permission is denied, or it is a link that leads nowhere';
    return { path, sha, faults: [cannotOpen(cause)] };
  }
  if (isTooLarge(file)) return { path, sha, faults: [TOO_LARGE] };
  const built = build.records.get(path);
  if (built?.sha === sha) return built;
  return kindOf(path) === 'media' ? { path, sha } : undefined;
}

/** Reads as many of the first files as one step may. Undefined stands for one that has changed since the listing. */
async function readSome(
  files: FileInfo[],
  { brief = false, peek = false } = {},
): Promise<(FileChange | undefined)[]> {
  const most = brief ? BRIEF_BYTES : STEP.bytes;
  let bytes = 0;
  const batch = files.slice(0, STEP.files).filter(({ size }, at) => (bytes += size) <= most || at === 0);
  if (batch.length === 0) return [];
  const contents = await (await getStore()).readMany(batch, { maxRequests: STEP.requests, peek });
  return contents.map((content, at) => (content ? describeChange(batch[at]!, content.data) : undefined));
}

/** Copies and indexes the bodies of files that so far have only a record; then looks into media. */
async function indexPending(
  { catalog, apply, outdatePages, participants, backlog, brief }: Step,
  tree: Map<string, FileInfo>,
): Promise<boolean> {
  const isOutOfSight = outOfSightOf(tree);
  const portion = await backlog.next(STEP.files, (path) => !isOutOfSight(path));
  if (!portion) return false;
  const { paths } = portion;
  const isMedia = paths.every((path) => kindOf(path) === 'media');
  const readable = paths
    .flatMap((path) => tree.get(path) ?? [])
    .filter(
      (file) => file.sha && (isMedia ? needsLook(file, catalog.records.get(file.path)) : !isTooLarge(file)),
    );
  const bodiless = paths.map((path) => ({ path })).filter(({ path }) => !readable.includes(tree.get(path)!));
  const read = (await readSome(readable, { brief, peek: isMedia })).map(
    (change, at): FileChange => change ?? { path: readable[at]!.path },
  );
  // A record made by an earlier release may differ from what the same bytes give now.
  const outdated = read.filter(
    ({ path, record }) => record && JSON.stringify(record) !== JSON.stringify(catalog.records.get(path)),
  );
  if (outdated.length > 0) await apply(outdated);
  const rest = [...bodiless, ...read.filter((change) => !outdated.includes(change) || !change.bytes)];
  // A page may have been made from a copy that was wrong.
  if ((await writeIndex(rest)) && portion.isReview) await outdatePages();
  if (!isMedia) await tellEach(participants, (each) => each.afterIndexing?.(rest));
  portion.finish(new Set([...bodiless, ...read].map(({ path }) => path)));
  return true;
}
