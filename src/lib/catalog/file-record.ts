import type { FileVersion } from '../store/types.ts';
import { addressOf, isHidden, MARKDOWN_EXTENSION } from '../document/address.ts';
import type { Declared } from '../document/collection.ts';
import type { EntryMeta } from '../document/entry-meta.ts';
import { readEntry, type Fault } from '../document/read-entry.ts';
import { readSection, sectionAt, type Section } from '../document/section.ts';
import { PLUGINS_FILE, readPluginSettings, type PluginSettings } from './plugin-settings.ts';
import { COLLECTIONS_FILE, readCollections } from './collection-settings.ts';
import { INDEX_VERSION } from './content-index.ts';
import { DEFAULTS_FILE, readDefaults, type Defaults } from './defaults.ts';
import { FLAGS_FILE, readFlagSettings, type Doubts, type FlagSettings } from './flag-settings.ts';
import type { SettingsField, Unread } from './settings-files.ts';
import { readTemplate, shortcodeAt } from './shortcode-files.ts';
import { CUSTOM_CSS_FILE, readSiteSettings, SITE_FILE, type SiteSettings } from './site-settings.ts';
import { AUTHORS_FILE, readAuthors, type Profiles } from './authors.ts';
import type { ImageFacts } from './measure-image.ts';
import { readRedirects, REDIRECTS_FILE, type Redirects } from './redirects/redirect-file.ts';

/** What a file's bytes don't say, and the Desk remembers from the changes that it has seen. */
export interface Kept {
  /** A broken settings file's last good values, and the names of those that were not known then either. */
  values?: Record<string, unknown>;
  unknown?: string[];
  /** The entry that the file belonged to, and that was deleted or moved without it. */
  leftBy?: FileVersion;
}

/** What the catalog keeps of one version of one file. A readable entry has a `title`. */
export interface FileRecord extends FileVersion, Partial<EntryMeta> {
  /** The `INDEX_VERSION` by which its bytes were read. */
  v?: number;
  faults?: Fault[];
  section?: Section;
  site?: Partial<SiteSettings>;
  plugins?: PluginSettings;
  flags?: FlagSettings;
  doubts?: Doubts;
  authors?: Profiles;
  redirects?: Redirects;
  collections?: Declared;
  defaults?: Defaults;
  /** The source of one of the owner's shortcodes. */
  template?: string;
  image?: ImageFacts;
  unread?: Unread;
  kept?: Kept;
}

interface SettingsFile {
  field: SettingsField;
  read(bytes: Uint8Array): Pick<FileRecord, SettingsField | 'unread' | 'doubts'> & { faults: Fault[] };
}

/** A file listed here keeps its last good values while it is broken. Read them with `settingsOf`. */
const SETTINGS_FILES = new Map<string, SettingsFile>([
  [SITE_FILE, { field: 'site', read: readSiteSettings }],
  [COLLECTIONS_FILE, { field: 'collections', read: readCollections }],
  [PLUGINS_FILE, { field: 'plugins', read: readPluginSettings }],
  [FLAGS_FILE, { field: 'flags', read: readFlagSettings }],
  [AUTHORS_FILE, { field: 'authors', read: readAuthors }],
  [REDIRECTS_FILE, { field: 'redirects', read: readRedirects }],
  [DEFAULTS_FILE, { field: 'defaults', read: readDefaults }],
]);

export function settingsFileAt(path: string): SettingsFile | undefined {
  return sectionAt(path) ? { field: 'section', read: readSection } : SETTINGS_FILES.get(path);
}

export const SITE_GLOBS = ['src/content/**', 'public/**', 'data/**'];

/** Markdown in no folder, which is listed only so that it can be reported. */
const STRAY = /^src\/content\/(?!readme\.)[^/]+\.(?:md|markdown|mdx)$/i;

/** Undefined for a file that the catalog leaves alone. Media, which takes in any attachment, is read only when asked for. */
export function kindOf(path: string): 'entry' | 'section' | 'stray' | 'data' | 'media' | undefined {
  if (isHidden(path)) return undefined;
  if (addressOf(path)) return 'entry';
  if (sectionAt(path)) return 'section';
  if (STRAY.test(path)) return 'stray';
  if (shortcodeAt(path) || path === REDIRECTS_FILE || path === CUSTOM_CSS_FILE) return 'data';
  if (path.startsWith('data/')) return /^data\/[^/]+\.(?:json|md)$/.test(path) ? 'data' : undefined;
  const isAttachment = path.startsWith('src/content/') && !MARKDOWN_EXTENSION.test(path);
  return isAttachment || path.startsWith('public/') ? 'media' : undefined;
}

export function describeFile({ path, sha }: FileVersion, bytes: Uint8Array): FileRecord & { body?: string } {
  const address = addressOf(path);
  if (address) {
    const { meta, faults, document } = readEntry(address, bytes);
    return {
      path,
      sha,
      v: INDEX_VERSION,
      ...meta,
      ...(faults.length > 0 && { faults }),
      body: document?.body,
    };
  }
  if (shortcodeAt(path)) return { path, sha, v: INDEX_VERSION, ...readTemplate(bytes) };
  const read = settingsFileAt(path)?.read;
  if (!read) return { path, sha };
  const { faults, ...facts } = read(bytes);
  return { path, sha, v: INDEX_VERSION, ...facts, ...(faults.length > 0 && { faults }) };
}

const OUTDATED: Fault = {
  severity: 'error',
  line: 1,
  message: 'An earlier release read this file. It is hidden until the next sync has read it again.',
};

/**
 * The record to go by, given D1's as JSON and the build's if that is of the same version of the file. An entry that an
 * earlier release described may be one that this release hides. It loses its blob id, so that sync reads it.
 */
export function recordInForce(json: string, built: FileRecord | undefined): FileRecord {
  if (built && !json.includes('"kept":')) return built;
  const stored = JSON.parse(json) as FileRecord;
  const { path, kept, title, v = 0 } = stored;
  if (built) return { ...built, kept };
  return title !== undefined && v < INDEX_VERSION ? { path, sha: '', kept, faults: [OUTDATED] } : stored;
}
