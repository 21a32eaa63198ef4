import { decodePath, MARKDOWN_EXTENSION, oneSpelling } from '../document/address.ts';
import type { Entry } from './entry.ts';
import { kindOf, type FileRecord } from './file-record.ts';
import { ownerOf } from './media-address.ts';
import { byName, type Published } from './published.ts';

interface File {
  path: string;
}

/** One spelling for a name or a path: "Notes/My_Note.md" and "notes/my-note" are the same. */
const keyOf = (name: string) =>
  oneSpelling(name)
    .toLowerCase()
    .replace(MARKDOWN_EXTENSION, '')
    .replace(/\/index$|\/$|^(?:\.{0,2}\/)+/g, '')
    .replace(/[\s_-]+/g, '-');

/** What a link must end in to mean a file. */
export function fileName(path: string): string {
  const key = keyOf(path);
  return key.slice(key.lastIndexOf('/') + 1);
}

export const otherNames = ({ title, aliases = [] }: Entry) => [title, ...aliases].map(keyOf);

const byFileName = <Item extends File>(items: Item[]) => Map.groupBy(items, ({ path }) => fileName(path));

const entriesNamed = byName('entry named', (view) => byFileName(view.reachable));
const mediaNamed = byName('media named', ({ catalog }) =>
  byFileName([...catalog.records.values()].filter(({ path }) => kindOf(path) === 'media')),
);
const entryTitled = byName('entry titled', ({ reachable }) => {
  const names = reachable.flatMap((entry) => otherNames(entry).map((name) => [name, entry] as const));
  return new Map(names.toReversed());
});

/** Of the files with a name, the one whose path ends most like the link, and then the one nearest to the linking file. */
function nearest<Item extends File>(files: Item[], from: File, name: string): Item | undefined {
  const key = keyOf(name);
  const shared = (a: string[], b: string[]) => a.concat('\0').findIndex((part, at) => part !== b[at]);
  const ranked = files.map((file) => {
    const parts = keyOf(file.path).split('/');
    const ending = shared(key.split('/').toReversed(), parts.toReversed());
    return { file, rank: ending * 1e4 + shared(keyOf(from.path).split('/'), parts) * 100 - parts.length };
  });
  return ranked.sort((a, b) => b.rank - a.rank)[0]?.file;
}

/** The published entry that `[[name]]` means: by its file's name in any folder, else by its title or an alias. */
export function wikiEntry(view: Published, from: File, name: string): Entry | undefined {
  return nearest(entriesNamed(view, fileName(name)) ?? [], from, name) ?? entryTitled(view, keyOf(name));
}

/** The media that `![[name]]` means, in any folder but another hidden entry's, whose slug its address would give away. */
export function wikiMedia(view: Published, from: File, name: string): FileRecord | undefined {
  if (!/\.\w+$/.test(name)) return undefined;
  const { catalog } = view;
  const files = (mediaNamed(view, fileName(name)) ?? []).filter(({ path }) => {
    const owner = ownerOf(path, (address) => catalog.file(address) !== undefined);
    return !owner || view.entry(owner) || catalog.file(owner)?.path === from.path;
  });
  return nearest(files, from, name);
}

/**
 * The media that a path from another generator's tree means, such as "../../assets/a.png" or "@/assets/a.png": one whose
 * own path ends like it. A name alone must be that of only one file. A file in another entry's folder is not meant.
 */
export function mediaByEnding(view: Published, from: File, href: string): FileRecord | undefined {
  const path = decodePath(href.replace(/[?#].*/s, '')).replace(
    /^(?:\.{0,2}\/|[@~]\/?)*(?:(?:src|public|static|content|source)\/)*/,
    '',
  );
  if (!/\.\w+$/.test(path)) return undefined;
  const { catalog } = view;
  const files = (mediaNamed(view, fileName(path)) ?? []).filter((file) => {
    const owner = ownerOf(file.path, (address) => catalog.file(address) !== undefined);
    return (
      keyOf(file.path).endsWith(`/${keyOf(path)}`) && (!owner || catalog.file(owner)?.path === from.path)
    );
  });
  return path.includes('/') || (files.length === 1 && !href.startsWith('/'))
    ? nearest(files, from, path)
    : undefined;
}
