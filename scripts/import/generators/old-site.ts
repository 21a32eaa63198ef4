import type { SettingName } from '../../../src/lib/catalog/site-settings.ts';
import type { Frontmatter } from '../../../src/lib/document/frontmatter/types.ts';
import type { Note } from '../plan.ts';
import type { Source } from './source.ts';

/** A piece of writing. Addresses here are not percent-encoded, and leave out the site's base path. */
export interface OldPage {
  /** In the source. */
  file: string;
  /** The folder or collection that it was listed in. Empty for a page that stood alone. */
  section: string;
  /** Its path within the section, with the extension. */
  name: string;
  /** None if it cannot be worked out. */
  address?: string;
  /** Further addresses that led to it. */
  aliases?: string[];
  /** Why the old site did not publish it, where its own front matter doesn't say. */
  held?: string;
  /** The front matter that it got from outside its file. */
  defaults?: Frontmatter;
  /** For a generator that keeps each language in a folder of its own, unless it is the main one. */
  language?: string;
}

/** An image or any other file that is not writing. */
export interface OldFile {
  file: string;
  /** None if the generator only served it under a name of its own making. */
  address?: string;
  /** It had the address only if a published page asks for it there. */
  ifUsed?: boolean;
  /** In a page's folder, it is as public as that page. */
  followsPage?: boolean;
}

/** What a generator would make of a folder. */
export interface OldSite {
  settings: Partial<Record<SettingName, unknown>>;
  /** With the base path. */
  url?: string;
  /** Such as "/blog", if `url` does not say it. */
  base?: string;
  pages: OldPage[];
  files: OldFile[];
  /** The section that held the posts, if the configuration says. */
  mainSection?: string;
  /** Whether the page at "/" was its text alone, and no list of posts. */
  hasHomePage?: boolean;
  /** The folders in which each tag had a page, such as "/topics/". */
  tagFolders?: string[];
  tagSlug?(tag: string): string;
  feeds?: string[];
  /** The name of the feed that stood below each section and tag. */
  feedName?: string;
  redirects?: { from: string; to: string; status?: number }[];
  /** What the old site was told to ignore. It is not brought, since it may be private. */
  ignored?: string[];
  notes?: Note[];
}

export interface Generator {
  name: string;
  /** Gives nothing for a folder that is not this generator's. */
  read(source: Source): OldSite | undefined;
}

const MARKDOWN = /\.(?:md|markdown|mdx|mkdown|mkdn|mkd|mdown)$/i;

export const isMarkdown = (path: string) => MARKDOWN.test(path);
export const isHtml = (path: string) => /\.html?$/i.test(path);

/** Writing in a markup that Orrery doesn't read. */
export const isOtherMarkup = (path: string) =>
  /\.(?:rst|adoc|asciidoc|textile|org|ipynb|rmd|rmarkdown|qmd|pandoc|mdoc|dj)$/i.test(path);

/** What a repository says about itself, or to its tools. A copied `.gitignore` would keep the new site's files out of git. */
export const isAboutRepository = (path: string) =>
  /(?:^|\/)\.(?:gitignore|eleventy[^/]*)$/.test(path) ||
  /(?:^|\/)readme(?:[._-][\w-]{2,7})?(?:\.\w+)?$/i.test(path) ||
  /^(?:licen[cs]e|changelog|contributing|code[_-]of[_-]conduct|security|agents|claude)(?:\.(?:md|markdown|txt))?$/i.test(
    path,
  );

export const withoutExtension = (path: string) => path.replace(/\.[^./]+$/, '');
export const fileName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** "a/b/c.md" → "a/b/", and "c.md" → "". */
export const parentOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);

/** "./src" → "src/", and "." → "". */
export const asFolder = (path: string) =>
  path.replace(/^(?:\.(?:\/|$)|\/)+/, '').replace(/([^/])\/*$/, '$1/');

/** "a//b/index.html" → "/a/b/" */
export const asAddress = (path: string) => `/${path}`.replace(/\/+/g, '/').replace(/\/index\.html?$/, '/');

/** A first folder is a section, unless it is only one page's own. */
export function sectionOf(path: string): { section: string; name: string } {
  const [, section, name] = /^([^/]+)\/(?!index\.[^/]+$)(.+)/.exec(path) ?? [];
  return section ? { section, name: name! } : { section: '', name: path };
}
