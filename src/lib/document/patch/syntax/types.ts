import type { Value } from '../../frontmatter/types.ts';

export interface Span {
  start: number;
  end: number;
}

/** Where a value stands in the source, in any of the three formats. */
export interface Node extends Span {
  kind: 'scalar' | 'list' | 'map';
  /** YAML's indented form, with no brackets or commas. */
  block?: boolean;
  items: Item[];
}

/** One member of a list or map, from its key or dash on. In a block it includes its trailing comment. */
export interface Item extends Span {
  key?: string;
  /** Just after its colon or dash, in YAML. */
  mark?: number;
  node: Node;
}

/** Where a value is to be written. */
export interface Place {
  /** The nearest key above it. */
  key: string;
  parent: Node;
  /** The value whose style to follow: the one it replaces, or a neighbour. */
  like?: Node;
}

/** How one format spells things, in the style of one source. */
export interface Syntax {
  source: string;
  eol: string;
  /** The text of a new item. `name` is absent in a list. */
  create(name: string | undefined, value: Value, place: Place): string;
  /** The text of `item` with another value. */
  replace(item: Item, value: Value, place: Place): string;
}
