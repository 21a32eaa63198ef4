const LOCALES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl'];

let names: [name: string, month: number][] | undefined;

const fold = (word: string) => word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A month's number from its name or the start of it: "Sept" → 9, "März" → 3. */
export function monthFromName(word: string): number | undefined {
  names ??= LOCALES.flatMap((locale) => {
    const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, at): [string, number] => [
      fold(format.format(Date.UTC(2000, at, 15))),
      at + 1,
    ]);
  });
  const start = fold(word);
  const months = new Set(names.filter(([name]) => name.startsWith(start)).map(([, month]) => month));
  return start.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}
