import type * as z from 'zod';
import type { Catalog } from '../../../lib/catalog/catalog.ts';
import { feedIds } from '../../../lib/catalog/feed-ids.ts';
import { ownerOf } from '../../../lib/catalog/media-address.ts';
import { filesByAddress } from '../../../lib/catalog/problems.ts';
import { getStore } from '../../../lib/content-backend.ts';
import { ContentValidationError } from '../../../lib/store/errors.ts';
import type { Content, FileInfo } from '../../../lib/store/types.ts';
import { addressKey, addressOf, entryUrl, folderOf, type Address } from '../../../lib/document/address.ts';
import { reachOf } from '../../../lib/document/audience.ts';
import { instantOf } from '../../../lib/document/date/time-zone.ts';
import type { Frontmatter } from '../../../lib/document/frontmatter/types.ts';
import { addAlias } from '../../../lib/document/patch/add-alias.ts';
import { patchFrontmatter } from '../../../lib/document/patch/patch-frontmatter.ts';
import { readEntry } from '../../../lib/document/read-entry.ts';
import { answerFor } from './answers.ts';
import { onDocument, textOf } from './checks.ts';
import { slugIsTaken } from './create-entry.ts';
import {
  asEntryFile,
  catalogAfter,
  catalogWith,
  heldWithin,
  keepOthersHidden,
  keptHidden,
  reachWith,
} from './exposure.ts';
import { takeoverWarnings } from './former-address.ts';
import { checkSlug, listCollection, readEntryFile, slugTaker } from './locate.ts';
import type { renameRequest, Written } from './requests.ts';
import { reencode } from './rewrite.ts';
import { nameOf, type Edit, type Writer } from './writer.ts';
import { ownEntry } from './permission/own-entry.ts';
import { hasRole } from '../../../lib/platform/user.ts';

const BUNDLE = { files: 30, bytes: 20 * 1024 * 1024 };

/** An alias is read as a URL, so what means something in one is escaped. The rest stays readable. */
const aliasOf = ({ collection, slug }: Address) =>
  `/${collection}/${slug.replace(/[%?#\\]/g, encodeURIComponent)}/`;

/** What came from the old path is written down, so that the rename doesn't change it: the date, and the id in feeds. */
function renamedText(catalog: Catalog, { data, metadata }: Content, to: Address, alias: boolean): string {
  const from = addressOf(metadata.path)!;
  const [before, after] = [from, to].map((address) => readEntry(address, data).meta);
  const kept: Frontmatter = {};
  if (before?.pubDate && before.pubDate !== after?.pubDate) {
    const waiting = instantOf(before.pubDate, catalog.site.timeZone) > Date.now();
    if (waiting || !after?.pubDate) kept.pubDate = before.pubDate;
  }
  // A draft has been in no feed, and its working name is nobody's business.
  const entry = catalog.entry(from);
  const isOut = entry?.path === metadata.path && reachOf(entry.access).from === 0;
  if (isOut && entry.pubDate) kept.feedId = feedIds(catalog)(entry);
  const text = onDocument(() => patchFrontmatter(textOf(data), kept));
  if (!alias) return text;
  // Where a pattern had put it, that address is kept too.
  const moved = isOut && entry.url !== entryUrl(from);
  const aliases = [...(moved ? [entry.url] : []), aliasOf(from)];
  return onDocument(() => aliases.reduce((sofar, url) => addAlias(sofar, url), text));
}

/** The images and other files in an entry's own folder go with it. */
async function moveBundle(files: FileInfo[], from: Address, to: Address): Promise<Edit[]> {
  const holders = filesByAddress(files);
  const owned = files.filter(
    ({ path }) =>
      !addressOf(path) && ownerOf(path, (address) => holders.has(addressKey(address)))?.slug === from.slug,
  );
  const checkBundle = (bytes: number) => {
    if (owned.length <= BUNDLE.files && bytes <= BUNDLE.bytes) return;
    throw new ContentValidationError(
      `The entry's folder is over the limit of ${BUNDLE.files} files or 20 MB for a rename. Move it with git.`,
    );
  };
  checkBundle(owned.reduce((sum, { size }) => sum + size, 0));
  const store = await getStore();
  const moves: Edit[] = [];
  let bytes = 0;
  // One at a time, since a listing gives an LFS file the size of its pointer.
  for (const { path, sha } of owned) {
    const { data } = await store.read(path, { sha });
    checkBundle((bytes += data.length));
    moves.push({
      type: 'move',
      from: path,
      path: folderOf(to) + path.slice(folderOf(from).length),
      data,
      expectedSha: sha,
    });
  }
  return moves;
}

export async function renameEntry(
  input: z.infer<typeof renameRequest>,
  { catalog: known, commit, user }: Writer,
): Promise<Written> {
  const file = await readEntryFile(known, await ownEntry(known, input, user));
  const catalog = catalogWith(known, [asEntryFile(file)]);
  const { path: oldPath, sha } = file.metadata;
  const from = addressOf(oldPath)!;
  const to = { collection: from.collection, slug: input.newSlug.normalize() };
  if (to.slug === from.slug) return answerFor(asEntryFile(file));
  checkSlug(to.slug, 'newSlug');
  const files = await listCollection(from);
  const takerOf = slugTaker(files.filter(({ path }) => path !== oldPath));
  const taker = takerOf(to);
  if (taker) throw slugIsTaken(to, taker);

  // When two files had one slug, the address and the folder stay with the other.
  const alone = !takerOf(from);
  const path = folderOf(to) + oldPath.slice(folderOf(from).length);
  const renamed = reencode(file.data, renamedText(catalog, file, to, alone));
  const bundle = alone || oldPath.startsWith(`${folderOf(from)}/`) ? await moveBundle(files, from, to) : [];
  const moves = (data: Uint8Array): Edit[] => [
    { type: 'move', from: oldPath, path, data, expectedSha: sha, before: file.data },
    ...bundle,
  ];
  // The old name, or the folder that it was in, may be all that hid it.
  const data = heldWithin(
    reachWith(catalog, oldPath, file.data),
    catalogAfter(catalog, moves(renamed)),
    path,
    renamed,
  );
  const { holds, warnings } = await keepOthersHidden(catalog, moves(data));
  if (data !== renamed) warnings.push(keptHidden(path));
  if (hasRole(user, 'member')) warnings.push(...takeoverWarnings(to, oldPath));
  const saved = await commit([...moves(data), ...holds], `Rename ${nameOf(oldPath)} to ${nameOf(path)}`);
  return answerFor({ ...saved.files[0]!, data }, warnings);
}
