import type { Catalog } from '../../../src/lib/catalog/catalog.ts';
import { matcherOf } from '../../../src/lib/catalog/redirects/match.ts';
import { wordsOf } from '../../../src/lib/catalog/redirects/redirect-file.ts';
import { encodePath } from '../../../src/lib/document/address.ts';
import { nameSlug } from '../../../src/lib/document/name-slug.ts';
import type { Note, Step } from '../plan.ts';
import { asAddress, fileName, type OldPage, type OldSite } from './old-site.ts';
import { at, listOf, textAt, type Source } from './source.ts';

type Rule = Omit<Extract<Step, { kind: 'redirect' }>, 'kind'>;

/** What a page that only held a list is called here. */
const LISTS: [RegExp, string][] = [
  [/(?:archives?)(?:\.html|\/)?$/i, '/archive/'],
  [/(?:tags?|categor(?:y|ies)|topics)(?:\.html|\/)?$/i, '/tags/'],
  [/search(?:\.html|\/)?$/i, '/search/'],
];

/** The rules that the old site gave its host. */
function hostRules(site: OldSite, source: Source, notes: Note[]): Rule[] {
  const files = [
    '_redirects',
    ...site.files.flatMap(({ file, address }) => (address === '/_redirects' ? file : [])),
  ];
  const lines = [...new Set(files)].flatMap((file) => source.text(file).split('\n').map(wordsOf));
  const tables = ['netlify.toml', 'vercel.json'].flatMap((file) =>
    listOf(at(source.optionalData(file), 'redirects')),
  );
  return [
    ...lines.map(([from, to, status, ...more]) => ({ from, to, status, depends: more.length > 0 })),
    ...tables.map((rule) => ({
      from: textAt(rule, 'from', 'source'),
      to: textAt(rule, 'to', 'destination'),
      status: textAt(rule, 'status'),
      depends: ['conditions', 'query', 'has', 'missing'].some((key) => at(rule, key)),
    })),
  ].flatMap(({ from, to, status = '301', depends }) => {
    if (!from || !to) return [];
    if (!depends && status.startsWith('3')) return { from, to, status: parseInt(status) };
    notes.push({
      path: from,
      reason: "the old host's rule for it was left out, since it is no plain redirect",
    });
    return [];
  });
}

interface Moved {
  site: OldSite;
  source: Source;
  catalog: Catalog;
  base: string;
  /** The pages that were not brought. */
  frames: OldPage[];
  /** The addresses of the files in `public/`. */
  served: string[];
  notes: Note[];
}

/** Redirects for what was no page: feeds, tags, listings, files below a base path, and the host's own rules. */
export function oldRoutes({ site, source, catalog, base, frames, served, notes }: Moved): Rule[] {
  const entries = catalog.entries.filter(({ draft }) => !draft);
  const listings = new Map(
    entries.flatMap(({ collection }) => {
      const { listing } = catalog.collection(collection);
      return listing ? [[collection, listing] as const] : [];
    }),
  );
  const tags = [...new Set(entries.flatMap((entry) => entry.tags))];
  const folders = site.tagFolders ?? [];
  const languageOf = (path: string) =>
    Object.keys(catalog.site.languages ?? {}).find((tag) =>
      path.toLowerCase().startsWith(`/${tag.toLowerCase()}/`),
    );
  const tagSlugs = new Set(tags.map(nameSlug));
  /** Without a plugin, a site has a file for each tag, such as `tag/pond.md`, that only names a layout. */
  function tagPageFor(address: string): string | undefined {
    const name = /\/(?:tags?|categor(?:y|ies)|topics)\/([^/]+?)(?:\.html|\/)?$/i.exec(address)?.[1];
    const slug = name && nameSlug(name);
    return slug && tagSlugs.has(slug) ? `/tags/${slug}/` : undefined;
  }
  const own: Rule[] = [
    ...(site.feeds ?? [])
      .map(asAddress)
      .map((from) => ({ from, to: asAddress(`${languageOf(from)?.toLowerCase() ?? ''}/rss.xml`) })),
    ...frames.flatMap(({ address: from = '' }) => {
      const tagPage = tagPageFor(from);
      // GitHub Pages also serves `/tag/pond.html` at `/tag/pond`, and themes link to either.
      if (tagPage)
        return [...new Set([from, from.replace(/\.html$/, '')])].map((one) => ({
          from: encodePath(one),
          to: tagPage,
        }));
      const to =
        LISTS.find(([name]) => name.test(from))?.[1] ??
        listings.get(fileName(from.replace(/(?:\.html|\/)$/, '')));
      return to ? { from, to } : [];
    }),
    ...[...listings.values()].flatMap((listing) =>
      site.feedName ? { from: listing + site.feedName, to: `${listing}rss.xml` } : [],
    ),
    ...folders.flatMap((folder) => [
      { from: folder, to: '/tags/' },
      ...tags.flatMap((tag) => {
        const old = site.tagSlug?.(tag);
        return old && nameSlug(old) !== nameSlug(tag)
          ? { from: encodePath(`${folder}${old}/`), to: `/tags/${nameSlug(tag)}/` }
          : [];
      }),
    ]),
    ...(base
      ? [{ from: '/', to: '/' }, ...[...listings.values()].map((listing) => ({ from: listing, to: listing }))]
      : []),
  ].map(({ from, to }) => ({ from: base + from, to, ifMissing: true }));

  const isTaken = ({ from }: Rule) => {
    const match = matcherOf([{ from, to: '/', status: 301, line: 1 }]);
    return entries.some(({ url }) => match(url));
  };
  const patterns = folders.flatMap((folder): Rule[] => [
    ...(site.feedName && site.feedName !== 'rss.xml'
      ? [{ from: `${base}${folder}:tag/${site.feedName}`, to: '/tags/:tag/rss.xml' }]
      : []),
    ...(base || !/^\/(?:tags?|categor(?:y|ies))\/$/.test(folder)
      ? [{ from: `${base}${folder}:tag/`, to: '/tags/:tag/' }]
      : []),
  ]);
  // One rule serves a whole folder of files, unless it would cover an entry.
  const files = [...Map.groupBy(base ? served : [], (address) => /^\/[^/]*\/?/.exec(address)![0])].flatMap(
    ([top, all]) => {
      const rule = { from: `${base}${encodePath(top)}*`, to: `${encodePath(top)}:splat` };
      return top.endsWith('/') && !isTaken(rule)
        ? rule
        : all.map(encodePath).map((address) => ({ from: base + address, to: address }));
    },
  );
  const given = [
    ...(site.redirects ?? []).map((rule) => ({
      ...rule,
      from: base + rule.from,
      ifMissing: !/[*:]/.test(rule.from),
    })),
    ...hostRules(site, source, notes),
  ];
  const sound = given.filter((rule) => {
    // A host passes a rule over where there is a page, and Orrery does not.
    const covers = rule.from.startsWith('/') && /^[^*]*\*?[^*]*$/.test(rule.from) && isTaken(rule);
    if (covers) notes.push({ path: rule.from, reason: 'this redirect would cover an entry' });
    return !covers;
  });
  return [...own, ...patterns.filter((rule) => !isTaken(rule)), ...files, ...sound];
}
