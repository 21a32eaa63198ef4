import type { FoundField } from '../synonyms.ts';
import { dateInPath, parseDate } from './parse-date.ts';

/** Eleventy's words for the file's own times, which a git checkout doesn't keep. */
const FILE_TIME = /^"(?:git )?(?:last modified|created)"$/i;

/**
 * An entry's date: from its front matter, else from one of its paths. A date that cannot be read, with nothing to
 * fall back on, is fatal, since it may have been meant to hold the entry back.
 */
export function entryDate(
  found: FoundField[],
  paths: string[],
  complaints: { key: string; message: string; fatal?: boolean }[],
): string | undefined {
  const given = found.filter(
    ({ value }) => value !== null && value !== '' && !FILE_TIME.test(JSON.stringify(value)),
  );
  const results = given.map(({ value }) =>
    parseDate(typeof value === 'string' ? value : JSON.stringify(value)),
  );
  const date = results.find((result) => result.date)?.date ?? paths.map(dateInPath).find(Boolean);
  const problem = results[0]?.problem;
  if (problem) {
    const { path, value } = given[0]!;
    const outcome = date ? `${date.slice(0, 10)} is used instead. ` : '';
    const message = `The date ${JSON.stringify(value).slice(0, 80)} ${problem}. ${outcome}Write it as YYYY-MM-DD.`;
    complaints.push({ key: path[0]!, message, fatal: !date });
  }
  return date;
}
