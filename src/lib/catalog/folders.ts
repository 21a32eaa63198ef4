import { addressOf } from '../document/address.ts';
import { matchesGlob, sectionAt, type CascadeRule, type Section } from '../document/section.ts';
import type { Surroundings } from '../document/visibility.ts';
import type { FileRecord } from './file-record.ts';
import type { Difference } from './holders.ts';
import { byPath } from './problems.ts';
import { settingsOf } from './settings-files.ts';

const CONTENT = 'src/content/';

const languageOf = (path: string) => /\.([a-z]{2,3}(?:-[a-z]{2,4})?)\.\w+$/i.exec(path)?.[1]?.toLowerCase();

const firstFolderOf = (glob = '') => /^\{?\/([\w-]+)\//.exec(glob)?.[1];

/** What the site's `_index` files say about the entries below them. */
export class Folders {
  readonly #records: ReadonlyMap<string, FileRecord>;
  readonly #files: FileRecord[];
  /** Only those that say anything, the deepest first. */
  readonly #sections: (Section & { from: string; folder: string; lang?: string })[] = [];
  readonly #known = new Map<string, boolean>();

  constructor(records: ReadonlyMap<string, FileRecord>, { gone, come }: Difference, previous?: Folders) {
    this.#records = records;
    const left = new Set(gone);
    this.#files = (previous ? previous.#files : [])
      .filter((record) => !left.has(record))
      .concat(come.filter(({ path }) => path.includes('/_') && sectionAt(path)))
      .sort(byPath);
    for (const record of this.#files) {
      const place = sectionAt(record.path)!;
      const section: Section = record.section ? settingsOf(record, 'section') : { closed: 'unreadable' };
      if (section.closed || section.cascade) this.#sections.push({ ...section, ...place, from: record.path });
    }
    this.#sections.sort((a, b) => b.folder.length - a.folder.length);
  }

  /** All that `around` depends on. While it stays the same, so does every answer. */
  terms(): unknown[] {
    return this.#sections.map((section) => {
      const { folder, cascade = [] } = section;
      const collection = folder.split('/')[2];
      const firsts = folder === CONTENT ? [] : cascade.flatMap(({ path }) => firstFolderOf(path) ?? []);
      return [
        section,
        this.#records.has(`${folder}_index.md`),
        firsts.map((first) => this.#hasFolder(`${CONTENT}${collection}/${first}/`)),
      ];
    });
  }

  around(path: string): Pick<Surroundings, 'closed' | 'cascades'> | undefined {
    if (this.#sections.length === 0) return undefined;
    const above = this.#sections.filter(({ folder, lang }) => {
      if (!path.startsWith(folder)) return false;
      // Pages that name no language are in the default one, which is the section's if it has no plain `_index`.
      const own = languageOf(path);
      return !lang || (own ? own === lang : !this.#records.has(`${folder}_index.md`));
    });
    if (above.length === 0) return undefined;
    const closing = above.find(({ closed }) => closed);
    return {
      closed:
        closing &&
        (closing.closed === 'draft'
          ? `${closing.from} is a draft, which hides everything in its folder.`
          : `${closing.from} cannot be read, and may hold back what is in its folder.`),
      cascades: above.flatMap(({ cascade = [], from, folder }) =>
        cascade
          .filter((rule) => this.#targets(rule, folder, path))
          .map(({ holds, pubDate }) => ({ from, holds, pubDate })),
      ),
    };
  }

  /** A target names a path in the old site, where the collection's folder may have been the root, or had another name. */
  #targets({ path: glob, lang }: CascadeRule, folder: string, path: string): boolean {
    const language = languageOf(path);
    if (lang && language && !matchesGlob(lang, language)) return false;
    if (!glob) return true;
    const { collection, slug } = addressOf(path)!;
    const roots = [`/${collection}`];
    if (folder !== CONTENT) {
      const first = firstFolderOf(glob);
      roots.push('');
      if (first && !this.#hasFolder(`${CONTENT}${collection}/${first}/`)) roots.push(`/${first}`);
    }
    const names = [slug, path.slice(`${CONTENT}${collection}/`.length)];
    if (language) names.push(slug.replace(/(?:\/index)?\.[^.]+$/, ''));
    return roots.some((root) =>
      names.some((name) =>
        [name, name.replaceAll(' ', '-')].some((one) => matchesGlob(glob, `${root}/${one}`)),
      ),
    );
  }

  #hasFolder(folder: string): boolean {
    if (!this.#known.has(folder)) {
      const found = this.#records.keys().some((path) => path.toLowerCase().startsWith(folder.toLowerCase()));
      this.#known.set(folder, found);
    }
    return this.#known.get(folder)!;
  }
}
