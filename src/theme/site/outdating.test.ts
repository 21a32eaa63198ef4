import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { randomEdits, SETTINGS } from '../../../tests/support/random-edits.ts';
import { post } from '../../../tests/support/site.ts';
import { Catalog } from '../../lib/catalog/catalog.ts';
import { describeFile } from '../../lib/catalog/file-record.ts';
import { readApart } from '../../lib/catalog/pages/reads.ts';
import { touchedKeys } from '../../lib/catalog/pages/touched.ts';
import { Published } from '../../lib/catalog/published.ts';
import { linkedEntries } from '../../lib/catalog/resolve-url.ts';
import { hashOf } from '../../lib/document/hash.ts';
import { authorPage, seriesOf } from './finding/groups.ts';
import { alternatesOf, filledEditions } from './languages.ts';
import { navigationLinks } from './menus.ts';
import { editionAt, pageAt } from './page-at.ts';
import { neighbours } from './reading-order.ts';
import { relatedEntries } from './related.ts';
import { movedTo } from './routing.ts';

const NOW = Date.UTC(2025, 0, 1);

function withFiles(files, previous) {
  const records = new Map(previous?.records);
  for (const [path, text] of Object.entries(files)) {
    const { body: _, ...record } = describeFile(
      { path, sha: `${hashOf(text ?? '')}` },
      Buffer.from(text ?? ''),
    );
    if (text) records.set(path, record);
    else records.delete(path);
  }
  return new Catalog((previous?.revision ?? 0) + 1, records, previous);
}

const cardOf = (entry) => entry && [entry.url, entry.title, entry.day, entry.tags];

/** All that the theme asks the catalog for the page at a path. */
function facts(whole, path) {
  const url = new URL(path, 'https://example.com');
  const view = editionAt(whole, url);
  const { entry, listing } = pageAt(view, url) ?? {};
  const frame = [navigationLinks(view), filledEditions(view).length, alternatesOf(view, path)];
  if (!entry) return [frame, listing?.entries.map(cardOf) ?? movedTo(view, url)];
  const lists = [
    [entry],
    relatedEntries(view, entry),
    linkedEntries(view, entry),
    Object.values(neighbours(view, entry)),
    ...seriesOf(view, entry).map(({ entries }) => entries),
  ];
  return [frame, lists.map((list) => list.map(cardOf)), authorPage(view, entry.author ?? 'Cy')?.url];
}

const pageOf = (view, path) => readApart(() => JSON.stringify(facts(view, path)));

/** Makes a change, checks that it leaves no wrong page standing, and returns the paths of those that it outdates. */
function change(site, files) {
  const after = withFiles(files, site.catalog);
  const touched = touchedKeys(site.catalog, after, NOW);
  const view = new Published(after, NOW);
  const outdated = [];
  for (const path of new Set([...site.pages.keys(), ...after.entries.map(({ url }) => url)])) {
    const [kept, { value, reads }] = [site.pages.get(path), pageOf(view, path)];
    if (kept && touched && !kept.keys.some((key) => touched.includes(key))) {
      assert.equal(kept.value, value, `${path} after ${JSON.stringify(files)}`);
      continue;
    }
    if (kept) outdated.push(path);
    site.pages.set(path, { value, keys: reads.keys() });
  }
  site.catalog = after;
  return outdated;
}

function siteOf(files) {
  const pages = new Map(['/blog/', '/journal/', '/was/1/', '/was/2/'].map((path) => [path, undefined]));
  const site = { catalog: withFiles({}), pages };
  change(site, files);
  return site;
}

test.each(Object.keys(SETTINGS))('no random change leaves a wrong page standing on the %s site', (name) => {
  const { files, next } = randomEdits(Number(process.env.SEED ?? 1), 90);
  const site = siteOf({ ...SETTINGS[name], ...files });
  const shares = Array.from({ length: 60 }, () => change(site, next()).length / site.pages.size);
  expect(shares.sort()[30]).toBeLessThan(0.3);
});

const path = (at) => `src/content/posts/${at}.md`;
const text = (at, keys, body) =>
  post({ title: `Post ${at}`, date: `${1900 + at}-01-01`, tags: ['all'], author: 'Ann', ...keys }, body);
const blog = () =>
  siteOf({
    ...Object.fromEntries(Array.from({ length: 80 }, (_, at) => [path(at), text(at)])),
    [path(9)]: text(9, {}, '[Far](40.md) and [to come](80.md)'),
  });
const posts = (paths) => paths.flatMap((one) => /^\/posts\/(\d+)/.exec(one)?.[1] ?? []).map(Number);

test('publishing and withdrawing outdate only the listing, and the posts that show or link to the entry', () => {
  const site = blog();
  const published = change(site, { [path(80)]: text(80) });
  expect(posts(published)).toEqual([79, 78, 9]);
  expect(published.filter((one) => /blog|journal/.test(one))).toEqual(['/blog/']);
  expect(posts(change(site, { [path(40)]: text(40, { draft: true }) }))).toEqual([42, 41, 40, 39, 38, 9]);
});

test('an entry that is due before the pages would have ended outdates them all', () => {
  const site = blog();
  expect(change(site, { [path(200)]: text(200) })).toHaveLength(84);
  expect(posts(change(site, { [path(201)]: text(201) }))).toEqual([]);
});
