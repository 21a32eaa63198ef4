import { truncate, type FileReport, type PluginSite } from 'orrery/plugin';
import { extractComments, mayHaveComments } from './extract-comments.ts';
import type { ProbeName } from './labels.ts';
import type { Kept, Result } from './results.ts';

const MOST_OF_A_KIND = 50;

/** The query may hold a credential. */
export function shown(address: string): string {
  const bare = address.replace(/[?#].*/s, '').replace(/(?<=\/\/)[^/]*@/, '');
  try {
    return truncate(decodeURI(bare), 200);
  } catch {
    return truncate(bare, 200);
  }
}

function findingsIn({ secrets, images, links }: FileReport): Result[] {
  const messages: Partial<Record<ProbeName, (string | false | undefined)[]>> = {
    secrets: secrets.map(({ label, line }) => `${label} on line ${line}`),
    'missing-alt': images.map(({ address, described }) => {
      const image = address.startsWith('data:') ? 'an embedded image' : shown(address) || 'an image';
      return !described && `No alt text for ${image}`;
    }),
    'missing-images': images.map(({ problem }) => problem),
    'broken-links': links.map(({ problem }) => problem),
  };
  return Object.entries(messages).flatMap(([name, list]) =>
    [...new Set(list)]
      .flatMap((detail): Result[] => (detail ? [{ kind: 'finding', name, detail }] : []))
      .slice(0, MOST_OF_A_KIND),
  );
}

/** A file's comments and, given its report, its findings. A dead outside link stays until it is removed or asked again. */
export async function resultsOf(
  site: PluginSite,
  file: { path: string; text: string },
  report?: FileReport,
  before?: Kept,
): Promise<Result[]> {
  const comments = mayHaveComments(file.text) ? extractComments(await site.html(file)) : [];
  const outside = before?.rows.filter(({ address }) =>
    report?.links.some((link) => link.address === address),
  );
  return [
    ...comments.map(({ kind, name, attributes }) => ({ kind, name, detail: JSON.stringify(attributes) })),
    ...(report ? findingsIn(report) : []),
    ...(outside ?? []),
  ];
}
