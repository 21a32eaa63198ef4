import type { Tag } from './parse-tag.ts';

/** What an editor needs in order to offer a shortcode. */
export interface ShortcodeInfo {
  name: string;
  /** Other generators' names for it. */
  aliases?: string[];
  description: string;
  arguments: { name: string; required?: boolean }[];
  /** It takes content, up to a closing tag. `verbatim` content is not Markdown. */
  content?: 'markdown' | 'verbatim';
}

export interface ShortcodeCall extends Tag {
  /** What lies between the tag and its closing tag. */
  inner: string;
  /** The first of these named arguments that is given; else the positional one at `position`; else "". */
  get(names: string, position?: number): string;
  /** One line of Markdown as HTML. */
  inline(markdown: string): string;
  /** What to write for a footnote. */
  footnote(markdown: string): string;
  /** What to write for a formula. */
  formula(tex: string, display: boolean): string;
}

export interface Shortcode extends ShortcodeInfo {
  /** The Markdown or HTML that stands for the tag, which is filtered like the rest. To fail, throw with the reason. */
  render(call: ShortcodeCall): string;
}

/** A plugin's shortcode. It gets plain data and may take its time, so it can run in another isolate. */
export interface AddedShortcode extends Omit<ShortcodeInfo, 'arguments'> {
  arguments?: ShortcodeInfo['arguments'];
  /** The Markdown or HTML that stands for the tag. `args` has the named arguments, with their names in lower case. */
  render(call: {
    args: Record<string, string>;
    positional: string[];
    inner: string;
  }): string | Promise<string>;
}
