import { addressFault } from '../features/check/server/check-text.ts';
import { messageOf } from '../features/extensions/index.ts';
import type { FileReport } from '../features/extensions/server/contracts/facilities.ts';
import { findSecrets } from '../features/security/server/secrets/find-secrets.ts';
import { siteRules } from '../features/security/server/secrets/site-rules.ts';
import { getPublished } from '../lib/content-api.ts';
import { addressOf } from '../lib/document/address.ts';
import { saysNothing } from '../lib/render/html/alt-text.ts';
import { filterHtml } from '../lib/render/html/filter-html.ts';
import { elementsIn } from '../lib/render/html/tree.ts';
import { siteToCheck } from '../theme/serving/destination.ts';
import { entryHtml, unlessTooComplex } from './entry-html.ts';

/** Links and images are judged as the site's check judges them. A file that is no entry has only its secrets. */
export async function checkFiles(files: { path: string; text: string }[]): Promise<FileReport[]> {
  const site = siteToCheck(getPublished(), SITE_PAGES);
  let unreadRules: string | undefined;
  const rules = await siteRules().catch((error: unknown) => void (unreadRules = messageOf(error)));

  return files.map((file): FileReport => {
    const secrets = findSecrets(file.text, rules).map(({ label, line }) => ({ label, line }));
    const place = addressOf(file.path);
    const from = place && site.view.catalog.entry(place);
    if (!from) return { links: [], images: [], secrets, unreadRules };
    const elements = unlessTooComplex(() => elementsIn(filterHtml(entryHtml(file))), []);
    const judged = (address: string, isImage: boolean) => ({
      address,
      problem: address ? addressFault(site, from, address, isImage) : undefined,
    });
    const images = elements
      .filter(({ tag }) => tag === 'img')
      .map(({ attributes: { src = '', alt } }) => ({ ...judged(src, true), described: !saysNothing(alt) }));
    if (from.heroImage) images.unshift({ ...judged(from.heroImage, true), described: true });
    const addresses = new Set(elements.flatMap(({ attributes }) => attributes.href || []));
    return { links: [...addresses].map((address) => judged(address, false)), images, secrets, unreadRules };
  });
}
