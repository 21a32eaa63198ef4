import { addressOf } from './address.ts';
import { instantOf, zonedTime } from './date/time-zone.ts';
import type { EntryMeta } from './entry-meta.ts';
import { HIDING_KEYS, underscoredName, UNLISTING_KEYS, type HoldKey, type Holds } from './holds.ts';
import { readEntry } from './read-entry.ts';
import { PLAIN_DRAFT, type Visibility } from './visibility-states.ts';

export type { Visibility };

/** All that decides who sees an entry, but for the time of asking. Times are in epoch milliseconds. */
export interface Access {
  hidden?: { state: 'draft' | 'held'; reason: string };
  /** Why a flag hides it. Whatever the rest says holds again when that is switched on. */
  off?: string;
  /** The reason. */
  unlisted?: string;
  /** Nearly every entry has one, so a plain date's reason is put into words only when it is asked for. */
  opens?: { at: number; timeZone: string; reason?: string };
  closes?: { at: number; reason: string };
}

/** What the rest of the site says about the file at one path. The catalog's `surroundings` gives it. */
export interface Surroundings {
  timeZone: string;
  /** The settings are broken, and the zone that they mean is not known. */
  zoneUnknown?: boolean;
  /** Why everything in its folder is hidden. */
  closed?: string;
  /** Why a flag hides its collection. */
  off?: string;
  /** The cascades that reach it, nearest first, each with the `_index` that it is in. */
  cascades?: { from: string; holds: Holds; pubDate?: string }[];
  /** What `data/defaults.json` gives it, nearest first. Their holds are among the cascades. */
  defaults?: Pick<
    EntryMeta,
    'pubDate' | 'tags' | 'author' | 'heroImage' | 'lang' | 'holds' | 'fields' | 'aliases'
  >[];
  /** The entry whose folder it is in, which it follows if it has no front matter. */
  bundle?: { path: string; access: Access };
}

/** The zones in which a day begins last and first. Their names have the opposite sign to their offsets. */
const [LAST_ZONE, FIRST_ZONE] = ['Etc/GMT+12', 'Etc/GMT-14'];

const SPELLINGS: Partial<Record<HoldKey, string>> = { render: 'build.render', list: 'build.list' };

const clock = (time: number, timeZone: string) =>
  `${zonedTime(time, timeZone).slice(0, 16).replace('T', ' ')} (${timeZone})`;

type Facts = Pick<EntryMeta, 'draft' | 'holds' | 'pubDate' | 'bare'>;

/** Which of `keys` holds the entry, in words. Its own value for a key beats a cascaded one, and a near one a far. */
function holdingKey(keys: readonly HoldKey[], own: Holds | undefined, { cascades }: Surroundings) {
  if (!own && !cascades) return undefined;
  for (const key of keys) {
    const source =
      own?.[key] === undefined ? cascades?.find(({ holds }) => holds[key] !== undefined) : undefined;
    if (!(source?.holds ?? own)?.[key]) continue;
    const name = `"${SPELLINGS[key] ?? key}"`;
    return { key, source, words: source ? `${name} in the cascade of ${source.from}` : `Its ${name} key` };
  }
  return undefined;
}

function whyHidden(slug: string, { draft, holds }: Facts, around: Surroundings): Access['hidden'] {
  const name = underscoredName(slug);
  if (name)
    return {
      state: 'held',
      reason: `The underscore of "${name}" hides it. Rename it before you publish it.`,
    };
  if (around.closed) return { state: 'held', reason: around.closed };
  const found = holdingKey(HIDING_KEYS, holds, around);
  if (!found) return draft && { state: 'draft', reason: PLAIN_DRAFT };
  const { key, source, words } = found;
  if (key === 'draft') return { state: 'draft', reason: source ? `${words} makes it a draft.` : PLAIN_DRAFT };
  const why = key === 'password' ? ', since Orrery cannot ask readers for one' : '';
  return { state: 'held', reason: `${words} hides it${why}. Remove that key to publish it.` };
}

const ZONE_UNKNOWN =
  'The time zone in data/site.json cannot be read, so it waits until its date has come in every zone.';

function opening({ pubDate }: Facts, { timeZone, zoneUnknown, cascades }: Surroundings): Access['opens'] {
  const zone = zoneUnknown ? LAST_ZONE : timeZone;
  let opens: Access['opens'] = pubDate ? { at: instantOf(pubDate, zone), timeZone } : undefined;
  if (opens && zoneUnknown && !pubDate!.endsWith('Z')) opens.reason = ZONE_UNKNOWN;
  for (const { from, pubDate: date } of cascades ?? []) {
    const at = date ? instantOf(date, zone) : -Infinity;
    if (at <= (opens?.at ?? -Infinity)) continue;
    opens = { at, timeZone, reason: `The cascade of ${from} schedules it for ${clock(at, timeZone)}.` };
  }
  return opens;
}

function closing({ holds }: Facts, { timeZone, zoneUnknown, cascades }: Surroundings): Access['closes'] {
  const source = holds?.expiryDate ? undefined : cascades?.find((cascade) => cascade.holds.expiryDate);
  const date = (source?.holds ?? holds)?.expiryDate;
  if (!date) return undefined;
  const at = instantOf(date, zoneUnknown ? FIRST_ZONE : timeZone);
  const where = source ? ` in the cascade of ${source.from}` : '';
  return {
    at,
    reason: `It expired on ${clock(at, timeZone)}. Change or remove "expiryDate"${where} to publish it again.`,
  };
}

export function accessOf(slug: string, facts: Facts, around: Surroundings): Access {
  const unlisting = holdingKey(UNLISTING_KEYS, facts.holds, around)?.words;
  const own: Access = {
    hidden: whyHidden(slug, facts, around),
    unlisted:
      unlisting && `${unlisting} keeps it out of listings, feeds and search. Its address still works.`,
    opens: opening(facts, around),
    closes: closing(facts, around),
    ...(around.off && { off: around.off }),
  };
  // Nearly every entry is like this, and the smaller object saves a large site a megabyte.
  const isPlain = !own.hidden && !own.off && !own.unlisted && !own.closes;
  if (!facts.bare || !around.bundle) return isPlain ? { opens: own.opens } : own;
  const { hidden, unlisted, opens, closes } = around.bundle.access;
  const follows = (state: string) =>
    `It has no front matter, and belongs to ${around.bundle!.path}, which ${state}.`;
  return {
    ...own,
    hidden: own.hidden ?? (hidden && { state: 'draft', reason: follows('is not public') }),
    unlisted: own.unlisted ?? (unlisted && follows('is unlisted')),
    opens:
      opens && opens.at > (own.opens?.at ?? -Infinity)
        ? { ...opens, reason: follows('is scheduled') }
        : own.opens,
    closes:
      closes && closes.at < (own.closes?.at ?? Infinity)
        ? { at: closes.at, reason: follows('has expired') }
        : own.closes,
  };
}

/** The one rule for what readers may see. */
export function isOpen({ hidden, off, opens, closes }: Access, now: number): boolean {
  return !hidden && !off && (!opens || opens.at <= now) && (!closes || now < closes.at);
}

export function visibilityAt(access: Access, now: number): Visibility {
  const { hidden, unlisted, opens, closes } = access;
  if (isOpen(access, now))
    return unlisted
      ? { state: 'unlisted', public: true, reason: unlisted }
      : { state: 'public', public: true };
  if (closes && closes.at <= now && hidden?.state !== 'held')
    return { state: 'expired', public: false, reason: closes.reason };
  if (hidden) return { ...hidden, public: false };
  if (access.off) return { state: 'held', public: false, reason: access.off };
  const { at, timeZone, reason = `It is scheduled for ${clock(at, timeZone)}.` } = opens!;
  return { state: 'scheduled', public: false, reason };
}

/**
 * Who could see an entry if the file at `path` held `content`, and why. On the server pass `catalog.surroundings(path)`;
 * with only a time zone, the answer leaves out what other files say.
 */
export function visibilityOfFile(
  path: string,
  content: string | Uint8Array,
  around: Surroundings,
  now: number,
): Visibility {
  const address = addressOf(path);
  if (!address) return { state: 'held', public: false, reason: 'The file is not an entry.' };
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const { meta, faults } = readEntry(address, bytes);
  if (meta) return visibilityAt(accessOf(address.slug, meta, around), now);
  const { line, message } = faults.find(({ severity }) => severity === 'error')!;
  return { state: 'unreadable', public: false, reason: `Line ${line}: ${message}` };
}
