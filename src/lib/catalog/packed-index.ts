// The index as the Worker carries it. A module's text stays in memory for as long as the isolate does, so records
// read their longest strings from it and hold no copy. The first line is JSON, and each further one is an entry.
import type { ContentIndex } from './content-index.ts';
import type { FileRecord } from './file-record.ts';

type Pair = [key: string, value: unknown];

interface Head {
  id: string;
  /** The folders, and the keys that have no column. Each pair stands here once, and its entries share it. */
  pairs: Pair[];
  others: FileRecord[];
}

const COLUMNS = ['folder', 'name', 'sha', 'v', 'title', 'description', 'pubDate', 'pairs'] as const;

type Column = (typeof COLUMNS)[number];

/** A string of Latin-1 characters takes half the memory of one that holds any other. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u0080-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function packIndex({
  id,
  entries,
  sections,
  files,
}: Omit<ContentIndex, 'version' | 'problems'>): string {
  const numbers = new Map<string, number>();
  const pairs: Pair[] = [];
  function numberOf(pair: Pair): number {
    const json = JSON.stringify(pair);
    if (!numbers.has(json)) numbers.set(json, pairs.push(pair) - 1);
    return numbers.get(json)!;
  }
  const lines = entries.map(({ path, sha, v, title, description = '', pubDate = '', ...rest }) => {
    const own = Object.entries(rest).filter(([, value]) => value !== undefined);
    const name = path.slice(path.lastIndexOf('/') + 1);
    const folder = numberOf(['path', path.slice(0, -name.length)]);
    const cells = [
      String(folder),
      name,
      sha,
      String(v),
      title,
      description,
      pubDate,
      own.map(numberOf).join(),
    ];
    // Vite looks through every module for imports, so each line must pass for JavaScript.
    return `"${cells.map((cell) => asciiJson(cell).slice(1, -1)).join('\t')}\t"\n`;
  });
  return `${asciiJson({ id, pairs, others: [...sections, ...files] } satisfies Head)}\n${lines.join('')}`;
}

export function unpackIndex(text: string): { id: string; records: FileRecord[] } {
  const headEnd = text.indexOf('\n');
  const { id, pairs, others } = JSON.parse(text.slice(0, headEnd)) as Head;

  function written(line: number, column: Column): string {
    let start = line + 1;
    for (let skip = COLUMNS.indexOf(column); skip > 0; skip--) start = text.indexOf('\t', start) + 1;
    return text.slice(start, text.indexOf('\t', start));
  }

  function cell(line: number, column: Column): string {
    const escaped = written(line, column);
    return escaped.includes('\\') ? (JSON.parse(`"${escaped}"`) as string) : escaped;
  }

  /** Its keys are its own, and in the order of `describeFile`, so it spreads and turns into JSON like any record. */
  class PackedRecord {
    static readonly #reads = (column: Column): PropertyDescriptor => ({
      enumerable: true,
      get(this: PackedRecord) {
        return cell(this.#line, column);
      },
    });
    static readonly #sha = this.#reads('sha');
    static readonly #title = this.#reads('title');
    static readonly #description = this.#reads('description');
    readonly #line: number;

    constructor(line: number) {
      this.#line = line;
      const record = this as Record<string, unknown>;
      record.path = pairs[Number(cell(line, 'folder'))]![1] + cell(line, 'name');
      Object.defineProperty(this, 'sha', PackedRecord.#sha);
      record.v = Number(cell(line, 'v'));
      Object.defineProperty(this, 'title', PackedRecord.#title);
      if (written(line, 'description')) Object.defineProperty(this, 'description', PackedRecord.#description);
      const [pubDate, numbers] = [cell(line, 'pubDate'), cell(line, 'pairs')];
      if (pubDate) record.pubDate = pubDate;
      for (const number of numbers ? numbers.split(',') : []) {
        const [key, value] = pairs[Number(number)]!;
        record[key] = value;
      }
    }
  }

  const records: FileRecord[] = [];
  for (let line = headEnd + 1; line < text.length; line = text.indexOf('\n', line) + 1)
    records.push(new PackedRecord(line) as unknown as FileRecord);
  return { id, records: records.concat(others) };
}
