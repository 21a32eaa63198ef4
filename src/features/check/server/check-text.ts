import { keepsItsFiles, ownerOf } from '../../../lib/catalog/media-address.ts';
import { isPublic, type Entry } from '../../../lib/catalog/entry.ts';
import { perView, Published } from '../../../lib/catalog/published.ts';
import { renderOptions } from '../../../lib/catalog/render-options.ts';
import { linkedEntry, linkedMedia, resolveUrl } from '../../../lib/catalog/resolve-url.ts';
import { unsavedEntry } from '../../../lib/catalog/unsaved-entry.ts';
import { decodePath } from '../../../lib/document/address.ts';
import { wikiName } from '../../../lib/document/links.ts';
import { truncate } from '../../../lib/document/values.ts';
import { inspectMarkdown } from '../../../lib/render/inspect-markdown.ts';
import { mediaTypeOf } from '../../../lib/store/media-types.ts';
import { byPlace, type Finding } from '../finding.ts';
import { onSite, type Site } from './site.ts';

/** The site as it would be with every draft published, which tells a link to one from a link to nothing. */
const withDrafts = perView(({ catalog }) => new Published(catalog, Infinity, () => true));

/** The query may hold a credential, and plays no part in what is missing. */
export const shown = (address: string) =>
  truncate(decodePath(address.replace(wikiName(address) ? /(?<=\]\])#.*/s : /[?#].*/s, '')), 200);

/** Why an address in an entry fails its readers, if it does. Other hosts are never asked. */
export function addressFault(
  { view, follow }: Site,
  from: Entry,
  address: string,
  isImage: boolean,
): string | undefined {
  if (/^[#?]/.test(address)) return undefined;
  const { catalog } = view;
  const media = linkedMedia(view, from, address);
  if (media) {
    const owner = ownerOf(media.path, (place) => catalog.file(place) !== undefined);
    const holder = owner && keepsItsFiles(view, owner) ? catalog.file(owner)!.path : from.path;
    return holder === from.path ? undefined : `${shown(address)} is hidden with its entry, ${holder}.`;
  }
  const resolved = resolveUrl(view, from, address);
  const url = onSite(view, resolved, from.url);
  const isName = wikiName(resolved) !== undefined || resolved.startsWith('@/');
  if (!isName && (!url || follow(url))) return undefined;
  if (linkedEntry(withDrafts(view), from, url && /^(?:https?:)?\/\//i.test(address) ? url.pathname : address))
    return isPublic(from, Date.now()) ? `${shown(address)} is not published yet.` : undefined;
  return `${isImage ? 'No image' : 'Nothing'} is at ${shown(address)}`;
}

function isShownAsImage(address: string, line = ''): boolean {
  const name = wikiName(address) ?? address.replace(/[?#].*/s, '');
  if (mediaTypeOf(name)?.startsWith('image/')) return true;
  const at = line.indexOf(name);
  return at > 0 && /!\[[^\]]*\]\(<?$|<img\s[^>]*$/i.test(line.slice(Math.max(at - 300, 0), at));
}

/** What is wrong with the page that `text` makes for `entry`. A dead end is an error once readers can meet it. */
export async function checkEntry(site: Site, entry: Entry, text: string): Promise<Finding[]> {
  const isLive = isPublic(entry, Date.now());
  const { path, heroImage } = entry;
  const options = { ...renderOptions(site.view, entry), added: site.added, plainCode: true };
  const { losses, addresses } = await inspectMarkdown(text, options);
  const lines = text.split(/\r\n?|\n/);
  if (heroImage && !addresses.some(({ address }) => address === heroImage)) {
    const line = lines.findIndex((written) => written.includes(heroImage)) + 1 || 1;
    addresses.push({ address: heroImage, line });
  }
  const deadEnds = addresses.flatMap(({ address, line }): Finding[] => {
    const isImage = address === heroImage || isShownAsImage(address, lines[line - 1]);
    const message = addressFault(site, entry, address, isImage);
    // A wiki link to a note that is yet to be written shows as plain text, and is often meant.
    const severity = isLive && (isImage || !wikiName(address)) ? 'error' : 'warning';
    return message ? [{ kind: isImage ? 'image' : 'link', severity, path, line, message }] : [];
  });
  const constructs = losses
    .filter(({ kind }) => kind !== 'link')
    .map(({ line, message, source }): Finding => {
      return { kind: 'construct', severity: 'warning', path, line, message, source };
    });
  return [...deadEnds, ...constructs].sort(byPlace);
}

/** Checks a text that need not be saved, as if it were published at `path` now. */
export async function checkText(site: Site, path: string, text: string): Promise<Finding[]> {
  const { entry, faults } = unsavedEntry(site.view.catalog, path, text);
  const own = faults.map(({ severity, line, message }): Finding => {
    return { kind: 'file', severity, path, line, message };
  });
  if (!entry) return own;
  return [...own, ...(await checkEntry(site, entry, text))].sort(byPlace);
}
