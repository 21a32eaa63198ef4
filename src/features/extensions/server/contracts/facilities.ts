import type { Address } from '../../../../lib/document/address.ts';
import type { Role } from '../../../../lib/platform/user.ts';

/** A plugin's own data, as JSON by key. Backups include it. */
export interface PluginStore {
  get<Value = unknown>(key: string): Promise<Value | undefined>;
  /** The values of those keys that have one. */
  getMany<Value = unknown>(keys: string[]): Promise<Record<string, Value>>;
  set(key: string, value: unknown): Promise<void>;
  /** All or nothing. Null removes a key. */
  setMany(values: Record<string, unknown>): Promise<void>;
  delete(key: string): Promise<void>;
  /** In the order of their keys. `limit` is 1,000 at most, and by default. */
  list<Value = unknown>(options?: {
    prefix?: string;
    after?: string;
    limit?: number;
  }): Promise<{ key: string; value: Value }[]>;
}

export interface PluginEntry extends Address {
  path: string;
  /** Changes with the file's bytes. */
  sha: string;
  title: string;
  description?: string;
  url: string;
  tags: string[];
  pubDate?: string;
  draft: boolean;
  /** Readers cannot open it now: it is a draft, or scheduled, or expired. */
  hidden: boolean;
  /** Readers can open it, but only by its address. Leave it out of any list that they see. */
  unlisted: boolean;
}

export interface PluginFile {
  path: string;
  sha: string;
  /** The whole file, front matter included. */
  text: string;
}

/** What an entry's page has in it. A `problem` says why an address on this site fails its readers. */
export interface FileReport {
  links: { address: string; problem?: string }[];
  /** `described` is false where the alt text tells a reader nothing. */
  images: { address: string; described: boolean; problem?: string }[];
  secrets: { label: string; line: number }[];
  /** Why `data/sanitize-rules.json` could not be used, which leaves `secrets` with the built-in patterns alone. */
  unreadRules?: string;
}

export interface PluginNotification {
  level?: 'info' | 'success' | 'warning' | 'error';
  title: string;
  message?: string;
  /** A path on this site. */
  href?: string;
  /** The least role that gets it; `member` unless given. */
  role?: Extract<Role, 'member' | 'admin'>;
}

/** The site, as far as a plugin's capabilities go. Reading needs `content`, and hidden entries also need `drafts`. */
export interface PluginSite {
  /** In the order of their paths. `total` counts them all, and `skipped` those up to `after`. */
  entries(options?: {
    paths?: string[];
    after?: string;
    limit?: number;
  }): Promise<{ entries: PluginEntry[]; skipped: number; total: number }>;
  /** The first few of these entries: at least one, and no more than one call should work on. */
  read(paths: string[]): Promise<PluginFile[]>;
  /** The paths of those files that have not been changed or deleted since they had that `sha`. */
  unchanged(files: { path: string; sha: string }[]): Promise<string[]>;
  /** A file's Markdown as HTML, before it is filtered. It still has its comments, and is not safe to show. */
  html(file: { path: string; text: string }): Promise<string>;
  /** One report for each file. It needs `drafts`, since it tells a link to a draft from a link to nothing. */
  check(files: { path: string; text: string }[]): Promise<FileReport[]>;
  /** Needs `workflow`. */
  notify(notification: PluginNotification): Promise<void>;
}

/** What a plugin calls, where the extension points are what calls it. */
export interface Facilities {
  store: PluginStore;
  site: PluginSite;
}
