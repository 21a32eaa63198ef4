import * as z from 'zod';
import { parseDate } from './date/parse-date.ts';

const date = z
  .string()
  .superRefine((value, context) => {
    const { problem } = parseDate(value);
    if (problem)
      context.addIssue({ code: 'custom', message: `"${value}" ${problem}. Write it as YYYY-MM-DD.` });
  })
  .meta({ format: 'date' });

/** A value that is usually one of a few, though any other is welcome. */
const openChoice = (title: string, examples: string[]) =>
  z.string().min(1).meta({ title, examples }).optional();

const common = z.looseObject({
  title: z
    .string('Give the entry a title.')
    .trim()
    .min(1, 'Give the entry a title.')
    .meta({ title: 'Title' }),
  description: z.string().meta({ title: 'Description' }).optional(),
  pubDate: date.meta({ title: 'Date', format: 'date' }).optional(),
  updatedDate: date.meta({ title: 'Updated', format: 'date' }).optional(),
  author: z
    .union([z.string(), z.array(z.string())])
    .meta({ title: 'Author' })
    .optional(),
  tags: z.array(z.string().min(1)).meta({ title: 'Tags' }).optional(),
  heroImage: z.string().meta({ title: 'Image' }).optional(),
  lang: z.string().meta({ title: 'Language' }).optional(),
  draft: z.boolean().meta({ title: 'Draft' }).optional(),
  reviewed: z.boolean().optional(),
  needsWork: z.boolean().optional(),
  reviewNotes: z.string().optional(),
});

const order = z.number().meta({ title: 'Order' }).optional();

function defineCollection<Own extends z.ZodRawShape>(label: string, own: Own, listing?: string) {
  return { label, listing, ownFields: Object.keys(own), schema: common.extend(own) };
}

/** A collection's name is its folder below `src/content/` and the first part of its URLs. */
export const COLLECTIONS = {
  posts: defineCollection('Blog', {}, '/blog/'),
  journal: defineCollection('Journal', {
    mood: openChoice('Mood', ['FOCUSED', 'DEBUG', 'BUILD', 'TRIUMPHANT']),
  }),
  docs: defineCollection('Docs', {
    section: openChoice('Section', ['Start here', 'Guides', 'Reference']),
    order,
  }),
  projects: defineCollection('Projects', {
    status: z.enum(['planned', 'active', 'complete', 'archived']).meta({ title: 'Status' }).optional(),
    repo: z
      .url({ protocol: /^https?$/ })
      .meta({ title: 'Repository' })
      .optional(),
  }),
  learn: defineCollection('Learn', {
    level: z.enum(['beginner', 'intermediate', 'advanced']).meta({ title: 'Level' }).optional(),
    order,
  }),
  configurations: defineCollection('Configurations', {
    category: openChoice('Category', ['site', 'server', 'network', 'editor', 'shell']),
  }),
};

export type CollectionName = keyof typeof COLLECTIONS;

export const COLLECTION_NAMES = Object.keys(COLLECTIONS) as [CollectionName, ...CollectionName[]];

export function isCollection(name: string | undefined): name is CollectionName {
  return name !== undefined && Object.hasOwn(COLLECTIONS, name);
}

export function listingUrl(collection: CollectionName): string {
  return COLLECTIONS[collection].listing ?? `/${collection}/`;
}
