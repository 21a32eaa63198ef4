import { encodePath } from '../../document/address.ts';
import { isAlertKind } from '../html/alerts.ts';
import { escapeHtml } from '../html/tree.ts';
import { markdownToHtml } from '../markdown-to-html.ts';
import type { Tag } from './parse-tag.ts';

/** Gives the Markdown that stands for a tag. `inner` is what lies between it and its closing tag. */
type Shortcode = (tag: Tag, inner: string) => string;

const argument = ({ named, positional }: Tag, name: string, at = 0) =>
  named.get(name) ?? positional[at] ?? '';
const attribute = (name: string, value?: string) =>
  value ? ` ${name}="${escapeHtml(value.replace(/\s+/g, ' '))}"` : '';
const inline = (markdown: string) =>
  markdownToHtml(markdown.replace(/\s+/g, ' ').trim()).replace(/<\/?p>|\n/g, '');
const link = (html: string, href?: string) => (href ? `<a${attribute('href', href)}>${html}</a>` : html);
const wrap = (tag: string, inner: string, opening = '') =>
  `\n<${tag}>${opening}\n\n${inner}\n\n</${tag}>\n\n`;

function figure(tag: Tag, inner: string): string {
  const get = (name: string) => tag.named.get(name) ?? '';
  const size = attribute('width', get('width')) + attribute('height', get('height'));
  const source = attribute('src', tag.named.get('path') ?? argument(tag, 'src'));
  const caption = [
    get('title') && `<strong>${escapeHtml(get('title'))}</strong>`,
    inline(get('caption') || inner),
    get('attr') && link(inline(get('attr')), get('attrlink')),
  ].filter(Boolean);
  const image = link(`<img${source}${attribute('alt', get('alt'))}${size}>`, get('link'));
  return `<figure>${image}${caption.length > 0 ? `<figcaption>${caption.join(' ')}</figcaption>` : ''}</figure>\n`;
}

const player =
  (base: string): Shortcode =>
  (tag) => {
    const start = Number(tag.named.get('start'));
    const src =
      base + encodeURIComponent(argument(tag, 'id').toWellFormed()) + (start ? `?start=${start}` : '');
    return `<iframe${attribute('src', src)}${attribute('title', tag.named.get('title'))}></iframe>\n`;
  };

function fenced(language: string, code: string): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  const lines = code.replace(/^[ \t]*\n/, '').trimEnd();
  // The closing tag's indentation is that of the list item which the block sits in.
  const indent = code.slice(code.lastIndexOf('\n') + 1).match(/^[ \t]*$/)?.[0] ?? '';
  return `${fence}${language}\n${lines}\n${indent}${fence}`;
}

function alert(tag: Tag, inner: string): string {
  const hints = [...['type', 'level', 'color'].map((key) => tag.named.get(key)), tag.positional[0], tag.name];
  const kind = hints.find((hint) => hint && isAlertKind(hint)) ?? 'note';
  const title = tag.named.get('title') ?? '';
  return wrap('blockquote', `[!${kind}] ${/\p{L}/u.test(title) ? title : ''}\n\n${inner}`);
}

/** Hexo's `{% img classes /a.png title %}` and `{% asset_img a.png title %}`. */
function image({ positional }: Tag): string {
  const at = positional.findIndex((word) => /[./]/.test(word));
  const title = positional.slice(at + 1).filter((word) => !/^\d+$/.test(word));
  return `<img${attribute('src', positional[at])}${attribute('alt', title.join(' '))}>`;
}

/** Jekyll's `{% link _docs/a.md %}` is an address; Hexo's `{% link text https://… %}` is a whole link. */
function linkTag({ positional, rest }: Tag): string {
  const at = positional.findIndex((word) => /^https?:/.test(word));
  if (at > 0) return link(escapeHtml(positional.slice(0, at).join(' ')), positional[at]);
  return encodePath(`/${rest.replace(/^\/?(?:_(?!posts\/))?/, '')}`);
}

const SHORTCODE_NAMES: [names: string, Shortcode][] = [
  ['figure', figure],
  ['img asset_img', image],
  ['youtube', player('https://www.youtube-nocookie.com/embed/')],
  ['vimeo', player('https://player.vimeo.com/video/')],
  ['gist', (tag) => `<https://gist.github.com/${encodePath(tag.positional.slice(0, 2).join('/'))}>`],
  [
    'tweet x',
    (tag) => `<https://x.com/i/status/${encodePath(argument(tag, 'id', tag.positional.length - 1))}>`,
  ],
  ['highlight', (tag, code) => fenced(argument(tag, 'lang'), code)],
  ['codeblock', (tag, code) => fenced(/lang:(\S+)/.exec(tag.rest)?.[1] ?? '', code)],
  ['mermaid', (_, code) => fenced('mermaid', code)],
  ['alert alertbox admonition aside callout hint notice note tip warning', alert],
  [
    'blockquote quote',
    (tag, inner) => wrap('blockquote', `${inner}\n\n${tag.named.get('author') ?? tag.rest}`),
  ],
  [
    'details',
    (tag, inner) =>
      wrap(
        'details',
        inner,
        `<summary>${inline(argument(tag, 'summary') || tag.named.get('title') || 'Details')}</summary>`,
      ),
  ],
  ['ref relref', (tag) => argument(tag, 'path').replaceAll(' ', '%20')],
  ['link', linkTag],
  ['post_url', (tag) => encodePath(`/_posts/${tag.rest.replace(/^\//, '')}`)],
  [
    'post_link',
    ({ positional: [name = '', ...title] }) =>
      link(escapeHtml(title.join(' ') || name), encodePath(`/_posts/${name}`)),
  ],
];

export const SHORTCODES = new Map(
  SHORTCODE_NAMES.flatMap(([names, shortcode]) => names.split(' ').map((name) => [name, shortcode] as const)),
);
