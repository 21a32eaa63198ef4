import * as z from 'zod';
import { timestampOf } from '../document/date/time-zone.ts';
import { VISIBILITY_STATES } from '../document/visibility-states.ts';
import { visibilityOf, type Entry } from './entry.ts';

const optionalText = z.string().optional();

export const entryVisibility = z.object({
  state: z.enum(VISIBILITY_STATES),
  public: z.boolean().meta({ description: 'Whether a reader can open it at its address.' }),
  reason: optionalText.meta({ description: 'Why it is hidden or unlisted, in words.' }),
});

export const listedEntry = z.object({
  collection: z.string(),
  slug: z.string(),
  path: z.string(),
  url: z.string(),
  sha: z.string(),
  title: z.string(),
  description: z.string(),
  pubDate: z.string().nullable(),
  tags: z.array(z.string()),
  draft: z.boolean().meta({ description: 'Hidden for any reason but a date in the future.' }),
  reviewed: z.boolean(),
  needsWork: z.boolean(),
  waiting: z.boolean().meta({ description: 'It is in the queue of entries pending review.' }),
  cleared: z
    .boolean()
    .optional()
    .meta({ description: 'Somebody other than its writer has approved this text.' }),
  soleReviewer: optionalText.meta({
    description: 'The id of the one member who may not publish it all the same.',
  }),
  openThreads: z.number().optional().meta({ description: 'How many comments are not resolved.' }),
  own: z.boolean().optional().meta({ description: 'For a contributor: they created it.' }),
  scheduled: z.boolean().meta({ description: 'Not a draft, but dated in the future.' }),
  visibility: entryVisibility,
  withheld: z
    .boolean()
    .optional()
    .meta({ description: 'Hidden since a force push, until `draft: false` is sent to update-frontmatter.' }),
  day: optionalText.meta({ description: "The day that readers see, in the site's time zone." }),
  updatedDate: optionalText,
  author: optionalText,
  heroImage: optionalText,
  heroAlt: optionalText,
  heroFocus: optionalText,
  heroWide: z.boolean().optional(),
  fields: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]))
    .optional()
    .meta({ description: "The collection's own fields. A text is cut at 300 characters." }),
  reviewNotes: optionalText,
  reviewedBy: optionalText,
  reviewedById: optionalText.meta({ description: "The id of the reviewer's account." }),
  reviewedAt: optionalText,
});

/** An entry as the admin API lists it. */
export type ListedEntry = z.infer<typeof listedEntry>;

export function toListedEntry(entry: Entry, timeZone: string): ListedEntry {
  const {
    aliases: _aliases,
    feedId: _feedId,
    links: _links,
    attachments: _attachments,
    time: _time,
    lang: _lang,
    edition: _edition,
    access: _access,
    ...shown
  } = entry;
  const visibility = visibilityOf(entry, Date.now());
  const scheduled = visibility.state === 'scheduled';
  return {
    ...shown,
    description: entry.description ?? '',
    pubDate: entry.pubDate ? timestampOf(entry.pubDate, timeZone) : null,
    draft: !visibility.public && !scheduled,
    reviewed: entry.reviewed ?? false,
    needsWork: entry.needsWork ?? false,
    waiting: !entry.reviewed,
    scheduled,
    visibility,
  };
}
