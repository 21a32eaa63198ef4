import * as z from 'zod';
import { isMapping } from '../document/frontmatter/types.ts';
import { readJsonSettings } from '../document/json-settings.ts';
import { lineOfKey, type Fault } from '../document/read-entry.ts';
import { normaliseKey } from '../document/synonyms.ts';
import { oneLine } from '../document/values.ts';

export const SITE_FILE = 'data/site.json';

/** Intl is the judge of languages and zones, and gives their proper spelling. */
const checkedBy = (canonical: (value: string) => string, message: string) =>
  z.string(message).transform((value, context) => {
    try {
      return canonical(value.trim());
    } catch {
      context.addIssue({ code: 'custom', message });
      return z.NEVER;
    }
  });

const LINKS = 'a list of links such as { "label": "Blog", "href": "/blog/" }';
const COUNT = 'a whole number from 1 to 200';

const FIELDS = {
  title: z.string('text').trim().min(1, 'text'),
  description: z.string('text').trim(),
  author: z.string('text').trim(),
  url: z
    .url({ protocol: /^https?$/, error: 'an address such as https://example.com' })
    .transform((url) => new URL(url).origin),
  language: checkedBy(
    (tag) => new Intl.Locale(tag.replace('_', '-')).baseName,
    'a language tag such as en or pt-BR',
  ),
  timeZone: checkedBy(
    (timeZone) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone,
    'a time zone such as Europe/Berlin',
  ),
  postsPerPage: z.coerce.number(COUNT).int(COUNT).min(1, COUNT).max(200, COUNT),
  navigation: z.array(
    z.preprocess(
      (link) =>
        isMapping(link)
          ? { label: link.label ?? link.title ?? link.name, href: link.href ?? link.url }
          : link,
      z.object(
        { label: z.string(LINKS), href: z.string(LINKS).regex(/^(?:\/|https?:\/\/|mailto:)/, LINKS) },
        LINKS,
      ),
    ),
    LINKS,
  ),
};

type Fields = { [Name in keyof typeof FIELDS]: z.output<(typeof FIELDS)[Name]> };

export const DEFAULT_SITE = {
  title: 'Orrery',
  description: '',
  language: 'en',
  timeZone: 'UTC',
  postsPerPage: 20,
};

/** With no `url`, the address of the request is used. With no `navigation`, every collection is linked. */
export type SiteSettings = typeof DEFAULT_SITE & Partial<Fields>;

const NAMES = new Map<string, keyof Fields>([
  ...Object.keys(FIELDS).map((name) => [normaliseKey(name), name as keyof Fields] as const),
  ['lang', 'language'],
  ['nav', 'navigation'],
]);

/** Reads `data/site.json`. A bad value is reported and falls back on its default; the others still count. */
export function readSiteSettings(bytes: Uint8Array): { site: Partial<Fields>; faults: Fault[] } {
  const { text, data, faults } = readJsonSettings(bytes, 'The settings');
  const site: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(data)) {
    const name = NAMES.get(normaliseKey(key));
    if (!name || value === '' || value === null) continue;
    const result = FIELDS[name].safeParse(typeof value === 'string' ? oneLine(value) : value);
    if (result.success) site[name] = result.data;
    else
      faults.push({
        severity: 'error',
        line: lineOfKey(text, key),
        message: `"${key}" must be ${result.error.issues[0]?.message}.`,
      });
  }
  return { site, faults };
}
