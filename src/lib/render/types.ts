import type { Direction } from '../document/direction.ts';
import type { AddedShortcode } from './templates/shortcode.ts';

/** A plugin's step in rendering. Both run before the HTML filter, so neither can put a script on a page. */
export interface RenderProcessor {
  markdown?: (source: string) => string | Promise<string>;
  html?: (html: string) => string | Promise<string>;
}

/** One of the site's own images. */
export interface ImageSource {
  width: number;
  height: number;
  /** Its smaller copies, unless it is a drawing or an animation. */
  srcset?: string;
}

export interface RenderOptions {
  /** The page's title. A first heading that only repeats it is left out. */
  title?: string;
  /**
   * Maps each link, image and media address as written to the one to publish. A wiki link's is `[[name]]`. One of those,
   * or one that starts with `@/`, leads nowhere if it comes back unchanged.
   */
  resolveUrl?: (url: string) => string;
  /** The note that `![[name#part]]` shows, by its address as `resolveUrl` gets it. With none, the embed is a link. */
  embed?: (address: string) => EmbeddedNote | undefined | Promise<EmbeddedNote | undefined>;
  /** What is known of the image at an address that `resolveUrl` gave. */
  imageAt?: (url: string) => ImageSource | undefined;
  /** The value of a front-matter key, for shortcodes such as `{{% param version %}}` and `{{ page.version }}`. */
  param?: (name: string) => string | string[] | undefined;
  /** The file is `.mdx`: its imports, exports and `{/* comments *\/}` are not prose. */
  mdx?: boolean;
  processors?: readonly RenderProcessor[];
  /** Code is not highlighted, as for a feed, which has no styles to show it. */
  plainCode?: boolean;
  /** Curly quotation marks, dashes and ellipses. */
  smartPunctuation?: boolean;
  /** Other words for the renderer's own, such as "Footnotes" and an alert's "Note", by their English. */
  labels?: Readonly<Record<string, string>>;
  /** Which way the text around the result runs. A block that runs the other way says so. */
  direction?: Direction;
  /** TeX macros for every formula, by their names. */
  mathsMacros?: Record<string, string>;
  /** The owner's shortcodes: the Liquid source of each, by its name. They win over all others. */
  templates?: Readonly<Record<string, string>>;
  /** Plugins' shortcodes. They win over the built-in ones. */
  added?: readonly AddedShortcode[];
  /** Further classes that the HTML filter keeps. */
  classes?: readonly string[];
  /** Hears of all that is dropped or shown raw. `inspectMarkdown` adds the lines. */
  report?: Report;
}

export type LossKind =
  'shortcode' | 'formula' | 'script' | 'iframe' | 'html' | 'link' | 'syntax' | 'too-complex';

export type Report = (loss: {
  kind: LossKind;
  message: string;
  /** The construct as written, or enough of it to find it by. */
  source: string;
  /** Its offset in the body, where that is known. */
  at?: number;
}) => void;

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

export type EmbeddedNote = Pick<Rendered, 'html' | 'hasDiagram' | 'hasMaths' | 'inlineStyles'>;

export interface Rendered {
  /** Only what the allow-list names. */
  html: string;
  headings: Heading[];
  minutes: number;
  hasDiagram: boolean;
  /** The page needs `browser/maths.css`. */
  hasMaths: boolean;
  /** The page's Content-Security-Policy must allow inline styles, for a diagram or a formula's spacing. */
  inlineStyles: boolean;
  /** Why the text is shown without its formatting, if it is. */
  refusal?: string;
}
