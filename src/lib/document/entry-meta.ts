import { MARKDOWN_EXTENSION, type Address } from './address.ts';
import { parseDate } from './date/parse-date.ts';
import { entryDate } from './date/entry-date.ts';
import { readOtherKeys, type OtherKeys } from './fields.ts';
import { parseFocus } from './focus.ts';
import { HIDING_KEYS, isBlank, readDraft, readHolds, underscoredName, type Holds } from './holds.ts';
import { attachmentLinks, localLinks } from './links.ts';
import { firstHeading, openingText } from './opening.ts';
import type { ParsedDocument } from './parse-document.ts';
import { plainLine, stripInline } from './strip-inline.ts';
import { asFlag, fieldFinder, IMAGE_KEYS } from './synonyms.ts';
import { readTags, tagFields } from './tags.ts';
import { asText, asTexts, truncate } from './values.ts';
import { isOwnPath } from './permalink.ts';

/** What listings know of an entry. A field that is absent, empty or false is left out. */
export interface EntryMeta {
  title: string;
  description?: string;
  /** In one of the three forms of `parseDate`. */
  pubDate?: string;
  updatedDate?: string;
  tags?: string[];
  author?: string;
  heroImage?: string;
  heroAlt?: string;
  /** As `parseFocus` takes it. */
  heroFocus?: string;
  heroWide?: true;
  lang?: string;
  /** Its own keys or its path hide it, whatever the time. */
  draft?: true;
  holds?: Holds;
  /** It has no front matter, or none with a title or `draft`: marking it as reviewed is no decision to publish it. */
  bare?: true;
  /** False, unlike an absent key, asks for a review. */
  reviewed?: boolean;
  needsWork?: true;
  reviewNotes?: string;
  reviewedBy?: string;
  reviewedById?: string;
  reviewedAt?: string;
  /** The keys that a collection's fields and its pattern can name, such as `mood` or `slug`. */
  fields?: OtherKeys;
  /** Former addresses, as written. */
  aliases?: string[];
  /** Its id in feeds, if that is not its address. */
  feedId?: string;
  /** Links that may lead to other pages of the site. */
  links?: string[];
  /** Links that may lead to files other than images. */
  attachments?: string[];
}

/** Something wrong with the value of a key. With `fatal`, the entry must stay hidden. */
export interface Complaint {
  key: string;
  message: string;
  fatal?: boolean;
}

/** Reads an entry's metadata however its generator spelled it, falling back on the body and the path. */
export function describeEntry(
  { collection, slug }: Address,
  { frontmatter, body }: ParsedDocument,
): { meta: EntryMeta; complaints: Complaint[] } {
  const find = fieldFinder(frontmatter);
  const text = (field: string, keys?: string[]) =>
    find(field).flatMap(({ value }) => asTexts(value, keys))[0];
  const short = (value: string | undefined, length: number) => value && truncate(value, length);
  const flag = (field: string) => asFlag(find(field)[0]?.value) || undefined;
  const complaints: Complaint[] = [];

  const paths = ['permalink', 'path', 'url', 'slug'].flatMap((field) => text(field) ?? []);
  const updated = text('updatedDate');
  const [title, description] = [text('title'), text('description')].map((line) => line && plainLine(line));
  const authors = find('author').flatMap(({ value }) => asTexts(value, ['name']));

  const focus = find('heroFocus')
    .flatMap(({ value }) => asTexts(value))
    .join(' ');
  if (focus && !parseFocus(focus)) {
    const message = 'is not a focal point, so the middle is used. Write it as "30% 70%" or "top left".';
    complaints.push({ key: find('heroFocus')[0]!.path[0]!, message: `"${truncate(focus, 40)}" ${message}` });
  }

  const holds = readHolds(find, complaints);
  if (find('draft').some(({ value }) => !isBlank(value))) holds.draft = readDraft(find('draft'), complaints);

  const meta: EntryMeta = {
    title: truncate(title ?? firstHeading(body) ?? titleFromSlug(slug), 300),
    description: description ? truncate(description, 500) : openingText(body),
    pubDate: entryDate(find('pubDate'), [slug, ...paths], complaints),
    updatedDate: updated && parseDate(updated).date,
    tags: readTags(tagFields(find, collection)),
    author: truncate(
      authors.map((name) => (name.includes('](') ? stripInline(name.slice(0, 2000)) : name)).join(', '),
      300,
    ),
    heroImage: text('heroImage', IMAGE_KEYS),
    heroAlt: short(text('heroAlt'), 500),
    heroFocus: short(focus, 40),
    heroWide: flag('heroWide'),
    lang: text('lang')
      ?.replace('_', '-')
      .match(/^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i)?.[0],
    draft: HIDING_KEYS.some((key) => holds[key]) || underscoredName(slug) !== undefined || undefined,
    holds: Object.keys(holds).length > 0 ? holds : undefined,
    bare: (text('title') === undefined && holds.draft === undefined) || undefined,
    reviewed: asFlag(find('reviewed')[0]?.value),
    needsWork: flag('needsWork'),
    reviewNotes: short(text('reviewNotes'), 1000),
    reviewedBy: short(text('reviewedBy'), 200),
    reviewedById: short(text('reviewedById'), 200),
    reviewedAt: short(text('reviewedAt'), 40),
    fields: readOtherKeys(frontmatter, find),
    aliases: find('aliases')
      .flatMap(({ value }) => asTexts(value))
      .concat(paths.filter((path) => path !== slug && isOwnPath(path))),
    feedId: short(text('feedId'), 2000),
    links: localLinks(body),
    attachments: attachmentLinks(body),
  };
  for (const [name, value] of Object.entries(meta)) {
    if (value?.length === 0) Object.assign(meta, { [name]: undefined });
  }
  // In V8 a slice of a string keeps all of it alive, so without this copy each record would hold its whole file.
  return { meta: JSON.parse(JSON.stringify(meta)) as EntryMeta, complaints };
}

/** "2024-03-04-first_light" → "First light". */
function titleFromSlug(slug: string): string {
  const name = slug.slice(slug.lastIndexOf('/') + 1).replace(MARKDOWN_EXTENSION, '');
  const words = asText(name.replace(/^\d{4}-\d\d-\d\d[-_ ]/, '').replace(/[-_]+/g, ' '));
  return !words || /^[\d ]+$/.test(words) ? name : words.replace(/^./u, (first) => first.toUpperCase());
}
