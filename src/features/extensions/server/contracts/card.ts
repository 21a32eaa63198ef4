import * as z from 'zod';

/** On this site or on the web; never `javascript:`. */
const href = z.string().regex(/^(?:\/(?![/\\])|https?:\/\/)/, 'expected a path or an http(s) address');

/** A link that cannot leave this site. */
export const sitePath = z.string().regex(/^\/(?![/\\])\S*$/, 'expected a path on this site');

const row = z.object({
  label: z.string(),
  detail: z.string().optional(),
  href: href.optional(),
  /** A word or a figure at the row's end. */
  value: z.string().optional(),
  tone: z.enum(['success', 'warning', 'error', 'neutral']).optional(),
  /** From 0 to 1. */
  progress: z.number().optional(),
});

/** What a widget shows, as data. The dashboard draws it, so most widgets need no code in the browser. */
export const cardSchema = z.object({
  /** Tells several services of one kind apart. */
  title: z.string().optional(),
  stats: z.array(z.object({ label: z.string(), value: z.string() })).optional(),
  rows: z.array(row).optional(),
  /** Shown when there are no rows. */
  empty: z.string().optional(),
  link: z.object({ label: z.string(), href }).optional(),
  /** The address of a registered service, to show in a frame. */
  embed: href.optional(),
  error: z.string().optional(),
});

export type Card = z.infer<typeof cardSchema>;

export type Row = z.infer<typeof row>;
