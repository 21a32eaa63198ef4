import { isPublic, visibilityOf, type Entry } from '../../../lib/catalog/entry.ts';
import type { Capability } from '../../../lib/catalog/plugin-settings.ts';
import type { PluginEntry } from './contracts/facilities.ts';

export function maySee(granted: Capability[], entry: Entry): boolean {
  return granted.includes('drafts') || (granted.includes('content') && isPublic(entry, Date.now()));
}

/** Only what a reader could learn of a published entry: none of its review marks or other keys. */
export function entryFor(entry: Entry): PluginEntry {
  const { path, sha, collection, slug, title, description, url, tags, pubDate } = entry;
  const visibility = visibilityOf(entry, Date.now());
  const state = {
    draft: Boolean(entry.draft),
    hidden: !visibility.public,
    unlisted: visibility.state === 'unlisted',
  };
  return { path, sha, collection, slug, title, description, url, tags, pubDate, ...state };
}
