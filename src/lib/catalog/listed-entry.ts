import * as z from 'zod';
import { COLLECTION_NAMES } from '../document/collections.ts';
import { timestampOf } from '../document/date/time-zone.ts';
import { isPublic, type Entry } from './entry.ts';

const optionalText = z.string().optional();

export const listedEntry = z.object({
  collection: z.enum(COLLECTION_NAMES),
  slug: z.string(),
  path: z.string(),
  url: z.string(),
  sha: z.string(),
  title: z.string(),
  description: z.string(),
  pubDate: z.string().nullable(),
  tags: z.array(z.string()),
  draft: z.boolean(),
  reviewed: z.boolean(),
  needsWork: z.boolean(),
  scheduled: z.boolean().meta({ description: 'Not a draft, but dated in the future.' }),
  day: optionalText.meta({ description: "The day that readers see, in the site's time zone." }),
  updatedDate: optionalText,
  author: optionalText,
  heroImage: optionalText,
  fields: z.record(z.string(), z.string()).optional(),
  reviewNotes: optionalText,
  reviewedBy: optionalText,
  reviewedAt: optionalText,
});

/** An entry as the admin API lists it. */
export type ListedEntry = z.infer<typeof listedEntry>;

export function toListedEntry(entry: Entry, timeZone: string): ListedEntry {
  const { aliases: _aliases, links: _links, time: _time, lang: _lang, ...shown } = entry;
  return {
    ...shown,
    description: entry.description ?? '',
    pubDate: entry.pubDate ? timestampOf(entry.pubDate, timeZone) : null,
    draft: entry.draft ?? false,
    reviewed: entry.reviewed ?? false,
    needsWork: entry.needsWork ?? false,
    scheduled: !entry.draft && !isPublic(entry, Date.now()),
  };
}
