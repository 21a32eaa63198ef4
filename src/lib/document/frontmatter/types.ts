export type Value = string | number | boolean | null | Value[] | { [key: string]: Value };

/** Keys as the file spells them. Dates, and numbers such as `01234` or `3.0` in YAML, stay text. */
export type Frontmatter = Record<string, Value>;

export type Format = 'yaml' | 'toml' | 'json';

/** Where a document's front matter sits: `text.slice(start, end)` is its source, without the fences. */
export interface Block {
  format: Format;
  start: number;
  end: number;
  bodyStart: number;
  /** Hexo's JSON form leaves out the outer braces. */
  braceless?: boolean;
}

export function isMapping(value: unknown): value is Frontmatter {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
