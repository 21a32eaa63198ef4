import type { FileRecord, Kept } from './file-record.ts';

/** The settings that a file fails to give: some by name, or all of them. */
export type Unread = string[] | 'all';

/** The fields of a record that hold a settings file's values. */
export type SettingsField =
  'site' | 'collections' | 'plugins' | 'flags' | 'section' | 'authors' | 'redirects' | 'defaults';

/** The values in force: the file's own, and the last good ones where it is broken. */
export function settingsOf<Field extends SettingsField>(record: FileRecord | undefined, field: Field) {
  return { ...record?.kept?.values, ...record?.[field] } as NonNullable<FileRecord[Field]>;
}

/** A file that could not even be opened has no version of the index. */
const unreadOf = (record: FileRecord): Unread | undefined =>
  record.unread ?? (record.v === undefined && record.faults ? 'all' : undefined);

/** Whether a broken file leaves a setting with neither a value of its own nor a last good one. */
export function isUnknown(record: FileRecord | undefined, name: string): boolean {
  const unread = record && unreadOf(record);
  if (!unread || record.kept?.values?.[name] !== undefined) return false;
  if (unread !== 'all') return unread.includes(name);
  return !record.kept?.values || (record.kept.unknown?.includes(name) ?? false);
}

/** What a broken settings file keeps of the version before it, which may have been broken too. */
export function lastGood(record: FileRecord, before: FileRecord, field: SettingsField): Kept | undefined {
  const [unread, unreadBefore] = [unreadOf(record), unreadOf(before)];
  if (!unread || (unreadBefore === 'all' && !before.kept?.values)) return undefined;
  const values = Object.entries(settingsOf(before, field)).filter(
    ([name]) => unread === 'all' || unread.includes(name),
  );
  const unknown = unreadBefore === 'all' ? before.kept?.unknown : unreadBefore;
  return { values: Object.fromEntries(values), ...(unknown && { unknown }) };
}
