import type { Problem } from '../../../lib/catalog/problems.ts';
import type { Address } from '../../../lib/document/address.ts';

export interface IndexEntry extends Address {
  path: string;
  url: string;
  sha: string;
  title: string;
  description: string;
  pubDate: string | null;
  tags: string[];
  draft: boolean;
  reviewed: boolean;
  needsWork: boolean;
  scheduled: boolean;
  day?: string;
  updatedDate?: string;
  author?: string;
  heroImage?: string;
  fields?: Record<string, string>;
  reviewNotes?: string;
  reviewedBy?: string;
  reviewedAt?: string;
}

export interface ContentIndex {
  revision: number;
  total: number;
  /** Newest first. */
  entries: IndexEntry[];
  problems: Problem[];
}

export interface ContentFile {
  content: string;
  sha: string;
  frontmatter: Record<string, unknown>;
}

export interface ContentChange {
  type: 'created' | 'updated' | 'deleted' | 'moved';
  path: string;
  from?: string;
  entry?: IndexEntry;
}

export interface ContentEvent {
  type: 'content';
  revision: number;
  changes: ContentChange[];
  /** More has changed than `changes` lists. */
  truncated: boolean;
  by?: string;
}
