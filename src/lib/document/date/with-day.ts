import { parseDate } from './parse-date.ts';

/** Moves a date to another day: "2016-04-19 10:26:16 -0700" and "2024-01-02" → "2024-01-02 10:26:16 -0700". */
export function withDay(dateText: string, day: string): string {
  const text = dateText.trim();
  const { date } = parseDate(text);
  if (!date || date.length === 10) return day;
  const clock = /(?:T|\s)\d\d?:\d\d.*/.exec(text)?.[0];
  // `date` on Unix puts the year after the clock.
  const written = clock && day + clock.replace(/ \d{4}(?!\S)/, '');
  return written && parseDate(written).date ? written : day + date.slice(10);
}
