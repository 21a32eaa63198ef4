import type { Collection, CollectionName, Collections } from '../document/collection.ts';
import { withinOneSlip } from '../document/prose/one-slip.ts';
import { HIDEABLE, type Hidden } from '../platform/hideable.ts';
import type { FileRecord } from './file-record.ts';
import { FLAGS_FILE } from './flag-settings.ts';
import { settingsOf } from './settings-files.ts';

/** The collections that a flag means by a word: a name, else a label or a listing, else a name with a slip in it. */
export function collectionsMeant(word: string, collections: Collections): CollectionName[] {
  const meant = word.toLowerCase().replaceAll('/', '');
  const tests: ((collection: Collection) => boolean)[] = [
    ({ name }) => name.toLowerCase() === meant,
    ({ label, listing }) => label.toLowerCase() === meant || listing === `/${meant}/`,
    ({ name }) => withinOneSlip(name.toLowerCase(), meant),
  ];
  const found = tests.map((test) => [...collections.values()].filter(test)).find(({ length }) => length > 0);
  return found?.map(({ name }) => name) ?? [];
}

/** All that the flags which are off hide, and for each hidden collection the reason. */
export function hiddenByFlags(record: FileRecord | undefined, collections: Collections) {
  const flags = Object.values(settingsOf(record, 'flags'));
  const off = flags.filter(({ enabled }) => !enabled);
  const among = (words: string[] = []) => words.flatMap((word) => collectionsMeant(word, collections));
  const decided = among(flags.flatMap((flag) => flag.collections ?? []));
  const reasons = new Map<CollectionName, string>();
  for (const name of among(record?.doubts?.collections))
    if (!decided.includes(name))
      reasons.set(
        name,
        `A part of ${FLAGS_FILE} that cannot be read may hide its collection. Mend the file.`,
      );
  for (const flag of off)
    for (const name of among(flag.collections))
      reasons.set(name, `The flag ${flag.name} is off, and hides its collection.`);
  const lists = HIDEABLE.map((kind) => [kind, off.flatMap((flag) => flag[kind] ?? [])]);
  const hidden: Hidden = { ...Object.fromEntries(lists), collections: [...reasons.keys()] };
  return { hidden, reasons };
}
