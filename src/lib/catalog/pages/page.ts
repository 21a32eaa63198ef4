import { hashOf } from '../../document/hash.ts';
import { latest } from '../status.ts';

/** A public answer, with what it takes to tell whether it is still right. */
export interface Page {
  url: string;
  status: number;
  headers: Headers;
  body: Uint8Array<ArrayBuffer>;
  /** For an image, the key in KV that holds its body instead. */
  keptAt?: string;
  /** The route that made it, for telemetry. */
  route: string;
  /** The latest revision at which it is known to be right. */
  revision: number;
  /** When the next entry is due or expires, if the page has not grown too old by then. */
  until: number;
  /** Of what it has read. */
  keys: string[];
}

/** A row's `head`. */
export type Head = Omit<Page, 'headers' | 'body'> & { build: string; headers: [string, string][] };

/** A page's row. An index on the address would double the rows that storing it writes. */
export const idOf = hashOf;

/** Whether nothing that a page shows has changed, as far as this isolate has heard. Without a full log, all has. */
export function isCurrent(page: Pick<Page, 'revision' | 'until' | 'keys'>): boolean {
  const { revision = Infinity, log } = latest;
  if (Date.now() >= page.until) return false;
  if (page.revision >= revision) return true;
  if (log.revision < revision || page.revision < log.since) return false;
  if (page.keys.some((key) => (log.touched[key] ?? 0) > page.revision)) return false;
  page.revision = log.revision;
  return true;
}
