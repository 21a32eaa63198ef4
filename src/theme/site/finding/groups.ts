import { AUTHORS_FILE, authorsOf, type Profile } from '../../../lib/catalog/authors.ts';
import type { Entry } from '../../../lib/catalog/entry.ts';
import { byName, isFilled, perView, type Published } from '../../../lib/catalog/published.ts';
import { readApart } from '../../../lib/catalog/pages/reads.ts';
import { seriesNames, seriesSlugs } from '../../../lib/catalog/series.ts';
import { settingsOf } from '../../../lib/catalog/settings-files.ts';
import { encodePath } from '../../../lib/document/address.ts';
import { textsAt } from '../../../lib/document/fields.ts';
import { nameSlug } from '../../../lib/document/name-slug.ts';
import { tagsOf } from '../tags.ts';

/** The ways to find entries across collections. Each is the first part of its pages' addresses. */
export const KINDS = { archive: 'Archive', tags: 'Tags', series: 'Series', authors: 'Authors' } as const;

export type Kind = keyof typeof KINDS;

/** The listed entries of one year, tag, series or author. */
export interface Group {
  name: string;
  url: string;
  /** The address below which its feed is. Only a tag's page can be elsewhere. */
  folder: string;
  /** Newest first, but a series is in its order. */
  entries: Entry[];
  profile?: Profile;
}

const PART_KEYS = ['seriesOrder', 'seriesWeight', 'seriesIndex', 'seriesPart', 'part'];

const keyOf = ({ catalog }: Published, entry: Entry, name: string) =>
  textsAt(catalog.file(entry)?.fields, name);

const emptyGroup = (name: string, url: string): Group => ({ name, url, folder: url, entries: [] });

function collect(view: Published, kind: Kind, namesOf: (entry: Entry) => string[]): Map<string, Group> {
  const groups = new Map<string, Group>();
  // Most names come again and again, and making a slug is the slow part.
  const slugs = new Map<string, string>();
  for (const entry of view.entries) {
    for (const name of namesOf(entry)) {
      const slug = slugs.get(name) ?? nameSlug(name);
      slugs.set(name, slug);
      const group = groups.get(slug) ?? emptyGroup(name, `${view.root}/${kind}/${encodePath(slug)}/`);
      groups.set(slug, group);
      if (group.entries.at(-1) !== entry) group.entries.push(entry);
    }
  }
  return groups;
}

/** Numbered parts come first, and then the others, oldest first. */
function inSeriesOrder(view: Published, entries: Entry[]): Entry[] {
  const number = (entry: Entry) =>
    PART_KEYS.flatMap((key) => keyOf(view, entry, key).map(Number)).find(Number.isFinite);
  const last = Number.MAX_VALUE;
  return entries
    .map((entry) => ({ entry, part: number(entry) ?? last, time: entry.time ?? last }))
    .sort(
      (a, b) =>
        a.part - b.part ||
        a.time - b.time ||
        a.entry.slug.localeCompare(b.entry.slug, 'en', { numeric: true }),
    )
    .map(({ entry }) => entry);
}

const TABLES: Record<Kind, (view: Published) => Map<string, Group>> = {
  archive: perView((view) => collect(view, 'archive', ({ day }) => (day ? [day.slice(0, 4)] : []))),
  tags: perView((view) => {
    const groups = collect(view, 'tags', ({ tags }) => tags);
    // Release 0.1.0 redirected these addresses to the blog's filter, and browsers keep a 301.
    for (const [slug, group] of groups) if (tagsOf(view, 'posts').has(slug)) group.url += 'all/';
    return groups;
  }),
  series: perView((view) => {
    const groups = collect(view, 'series', (entry) => seriesNames(entry, view.catalog));
    for (const group of groups.values()) group.entries = inSeriesOrder(view, group.entries);
    return groups;
  }),
  authors: perView((view) => {
    const groups = collect(view, 'authors', (entry) => authorsOf(entry, view.catalog.site));
    for (const [slug, profile] of Object.entries(
      settingsOf(view.catalog.records.get(AUTHORS_FILE), 'authors'),
    )) {
      const group = groups.get(slug);
      if (group) Object.assign(group, { profile, name: profile.name ?? group.name });
    }
    return groups;
  }),
};

/** By slug. Only listed entries count, so a name that only hidden ones have is no group. */
export const groupsOf = (view: Published, kind: Kind) => TABLES[kind](view);

export const groupNamed = (view: Published, kind: Kind, name: string) =>
  groupsOf(view, kind).get(nameSlug(name));

/** An author's address and profile, which further entries of theirs leave as they are. */
export function authorPage(view: Published, name: string): Pick<Group, 'url' | 'profile'> | undefined {
  const find = () => groupNamed(view, 'authors', name);
  return isFilled(() => find()?.entries ?? []) ? readApart(find).value : undefined;
}

const seriesAt = byName('series', TABLES.series);

/** The series that list an entry. */
export function seriesOf(view: Published, entry: Entry): Group[] {
  const named = seriesSlugs(entry, view.catalog).flatMap((slug) => seriesAt(view, slug) ?? []);
  return [...new Set(named)].filter(({ entries }) => entries.includes(entry));
}
