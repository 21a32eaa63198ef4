import * as z from 'zod';
import { isMapping, type Value } from '../document/frontmatter/types.ts';
import { readJsonSettings } from '../document/json-settings.ts';
import { lineOfKey, type Fault } from '../document/read-entry.ts';
import { normaliseKey } from '../document/synonyms.ts';
import { oneLine } from '../document/values.ts';
import { newsletterSetting, snippetSetting } from './add-ons/settings.ts';
import { FONT_NAMES, THEME_NAMES } from './appearance.ts';
import type { Unread } from './settings-files.ts';

export const SITE_FILE = 'data/site.json';
export const CUSTOM_CSS_FILE = 'data/custom.css';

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
const MACROS = 'names with their TeX, such as { "half": "1/2" }';
const IMAGE = 'the address of an image, such as /images/logo.png';
const COLOUR = 'a colour such as #b4432b';
const HOME = '"posts", or the address of a page such as /about/';
const LABELS = 'English labels with their new words, such as { "Search": "Find" }';
const LANGUAGES = 'language tags with their settings, such as { "fr": { "title": "Mon site" } }';
const DIRECTORY = 'an address such as https://example.com/plugins.json, with no password';
const COUNT = 'a whole number from 1 to 200';

const link = z.preprocess(
  (given) =>
    isMapping(given)
      ? { label: given.label ?? given.title ?? given.name, href: given.href ?? given.url }
      : given,
  z.object(
    { label: z.string(LINKS), href: z.string(LINKS).regex(/^(?:\/|https?:\/\/|mailto:)/, LINKS) },
    LINKS,
  ),
);
const links = z.array(link, LINKS);
const image = z.string(IMAGE).regex(/^(?:\/|https?:\/\/)./, IMAGE);

function oneOf<const Name extends string>(names: readonly Name[]) {
  const message = `one of ${names.join(', ')}`;
  return z.string(message).toLowerCase().pipe(z.enum(names, message));
}

/** Text, or for a label with a count, a text for each of the language's plural forms. */
const wording = z.union(
  [z.string(), z.partialRecord(z.enum(['zero', 'one', 'two', 'few', 'many', 'other']), z.string())],
  LABELS,
);
const labels = z.record(z.string(), wording, LABELS);

const properTag = (tag: string) => new Intl.Locale(tag.replaceAll('_', '-')).baseName;
const filledOnly = (given: unknown) =>
  isMapping(given as Value)
    ? Object.fromEntries(Object.entries(given!).filter(([, value]) => value !== '' && value !== null))
    : (given ?? {});

const phrase = z.string(LANGUAGES).transform(oneLine);
const inLanguage = z
  .object(
    {
      name: phrase,
      title: phrase,
      description: phrase,
      footer: phrase,
      navigation: links,
      footerLinks: links,
      labels,
    },
    LANGUAGES,
  )
  .partial();

/** What a site says differently in one of its languages. */
export type LanguageSettings = z.output<typeof inLanguage>;

const languages = z.preprocess(
  (given) => (Array.isArray(given) ? Object.fromEntries(given.map((tag) => [tag, {}])) : given),
  z.record(z.string(), z.preprocess(filledOnly, inLanguage), LANGUAGES).transform((given, context) => {
    const proper: Record<string, LanguageSettings> = {};
    for (const [tag, settings] of Object.entries(given)) {
      // Intl would take "french" for a tag.
      const read = /^[a-z]{2,3}(?:[-_]|$)/i.test(tag)
        ? checkedBy(properTag, '').safeParse(tag).data
        : undefined;
      if (read) proper[read] = settings;
      else context.addIssue({ code: 'custom', message: `keyed by tags such as fr or pt-BR, not "${tag}"` });
    }
    return proper;
  }),
);

const FIELDS = {
  title: z.string('text').trim().min(1, 'text'),
  description: z.string('text').trim(),
  author: z.string('text').trim(),
  url: z
    .url({ protocol: /^https?$/, error: 'an address such as https://example.com' })
    .transform((url) => new URL(url).origin),
  language: checkedBy(properTag, 'a language tag such as en or pt-BR'),
  languages,
  labels,
  timeZone: checkedBy(
    (timeZone) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone,
    'a time zone such as Europe/Berlin',
  ),
  postsPerPage: z.coerce.number(COUNT).int(COUNT).min(1, COUNT).max(200, COUNT),
  smartPunctuation: z.boolean('true or false'),
  requireReview: z.boolean('true or false'),
  mathsMacros: z.record(z.string(), z.string(MACROS), MACROS),
  navigation: links,
  logo: image,
  wordmark: z.boolean('true or false'),
  icon: image,
  socialImage: image,
  footer: z.string('text').trim(),
  footerLinks: links,
  profiles: links,
  theme: oneOf(THEME_NAMES),
  font: oneOf(FONT_NAMES),
  accent: z
    .string(COLOUR)
    .regex(/^#?(?:[\da-f]{3}){1,2}$/i, COLOUR)
    .transform((colour) => {
      const digits = colour.replace('#', '').toLowerCase();
      return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
    }),
  home: z.string(HOME).regex(/^(?:posts$|\/(?!\/))/, HOME),
  schemeSwitch: z.boolean('true or false'),
  comments: snippetSetting,
  analytics: snippetSetting,
  newsletter: newsletterSetting,
  pluginDirectory: z
    .url({ protocol: /^https?$/, error: DIRECTORY })
    .regex(/^https?:\/\/[^/@]+(?:\/|$)/i, DIRECTORY),
};

export type SettingName = keyof typeof FIELDS;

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

/** The setting that a key names, however it is spelt. */
export const settingNamed = (key: string): SettingName | undefined => NAMES.get(normaliseKey(key));

/** A value in its proper form, or what it "must be". */
export function readSetting(name: SettingName, value: unknown): { value?: Value; problem?: string } {
  const result = FIELDS[name].safeParse(typeof value === 'string' ? oneLine(value) : value);
  return result.success ? { value: result.data } : { problem: `must be ${result.error.issues[0]?.message}` };
}

/** Keys that Orrery doesn't know are left alone, but a zone under a mistyped one would send posts out early. */
function meansTimeZone(key: string, value: Value): boolean {
  if (isMapping(value)) return Object.keys(value).some((inner) => settingNamed(inner) === 'timeZone');
  const namesZone =
    typeof value === 'string' && /^[A-Z]\w+\/\w/.test(value) && FIELDS.timeZone.safeParse(value).success;
  return namesZone || /^(?:tz|zone|t\w{1,4}z\w{1,4})$/.test(normaliseKey(key));
}

/** Reads `data/site.json`. A bad value is reported and left `unread`; the others still count. */
export function readSiteSettings(bytes: Uint8Array): {
  site: Partial<Fields>;
  faults: Fault[];
  unread?: Unread;
} {
  const { text, data, faults, broken } = readJsonSettings(bytes, 'The settings');
  if (broken) return { site: {}, faults, unread: 'all' };
  if (!text.trim()) {
    const message = 'The file is empty, so the last good settings apply. For the defaults, write {}.';
    return { site: {}, faults: [{ severity: 'warning', line: 1, message }], unread: 'all' };
  }
  const site: Record<string, unknown> = {};
  const unread: string[] = [];
  const refuse = (name: string, key: string, problem: string) => {
    unread.push(name);
    const line = lineOfKey(text, key.replace(/\W/g, '.'));
    faults.push({ severity: 'error', line, message: `"${key}" ${problem}.` });
  };
  const hasZone = Object.keys(data).some((key) => settingNamed(key) === 'timeZone');
  for (const [key, value] of Object.entries(data)) {
    const name = settingNamed(key);
    if (!name && !hasZone && meansTimeZone(key, value))
      refuse('timeZone', key, 'is not a setting. Write "timeZone" at the top level');
    const blank = value === '' || value === null;
    // A blank stands for the default, but the default zone might send scheduled posts out early.
    if (!name || (blank && name !== 'timeZone')) continue;
    const read = readSetting(name, value);
    if (read.problem) refuse(name, key, read.problem);
    else site[name] = read.value;
  }
  return { site, faults, ...(unread.length > 0 && { unread }) };
}
