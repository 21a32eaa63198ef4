import { Parser } from 'htmlparser2';
import { embedUrl, playerFrame } from '../embeds.ts';
import { TooComplex } from '../too-complex.ts';
import type { Report } from '../types.ts';
import { ALLOWED, ALLOWED_CLASS, DROPPED_WHOLE, RENAMED } from './allow-list.ts';
import { safeUrl } from './safe-url.ts';
import { element, type HtmlElement } from './tree.ts';

type Resolve = (url: string) => string;

interface Rules {
  resolve: Resolve;
  classes: readonly string[];
}

/** Browsers stop nesting at 512. */
const MAX_DEPTH = 400;
/** The tree must fit in a Worker's memory. */
const MAX_TAGS = 120_000;

const SWALLOWING_TAG =
  /<(\/?)(script|style|iframe|title|textarea|xmp|noembed|noframes|plaintext)(?=[\s/>])/gi;

/** A `<title>` or an unclosed `<script>` that prose merely mentions would swallow the rest of the page: show it. */
function showSwallowingTags(html: string): string {
  const tags = [...html.matchAll(SWALLOWING_TAG)];
  const lastClosed = new Map(tags.filter((tag) => tag[1]).map((tag) => [tag[2]!.toLowerCase(), tag.index]));
  return html.replace(SWALLOWING_TAG, (tag, _, name: string, at: number) =>
    /^(?:script|style|iframe)$/i.test(name) && at <= (lastClosed.get(name.toLowerCase()) ?? -1)
      ? tag
      : `&lt;${tag.slice(1)}`,
  );
}

function cleanValue(name: string, value: string, { resolve, classes }: Rules): string | undefined {
  switch (name) {
    case 'href':
      return safeUrl(resolve(value.trim()), 'link');
    case 'src':
    case 'poster':
      return safeUrl(resolve(value.trim()), 'media');
    case 'srcset':
      return value
        .split(',')
        .flatMap((candidate) => {
          const [url = '', size = ''] = candidate.trim().split(/\s+/);
          const safe = safeUrl(resolve(url), 'media');
          return safe && /^(?:[\d.]+[wx])?$/.test(size) ? `${safe} ${size}`.trim() : [];
        })
        .join(', ');
    case 'class':
      return (
        value
          .split(/\s+/)
          .filter((word) => ALLOWED_CLASS.test(word) || classes.includes(word))
          .join(' ') || undefined
      );
    default:
      return value;
  }
}

/** A known player is framed. Any other frame becomes a link to what it showed. */
function frame({ src = '', title }: Record<string, string>): HtmlElement | undefined {
  const player = embedUrl(src.trim());
  if (player) return playerFrame(player, title);
  const href = src.trim().replace(/^\/\//, 'https://');
  return /^https?:\/\//i.test(href) ? element('a', { href }, [title || href]) : undefined;
}

/** Tags that only wrap or style their content, or that belong to a removed one: a reader misses nothing. */
const HARMLESS =
  /^(?:font|big|rb|meta|head|nobr|article|header|footer|main|nav|html|body|label|noscript|param|acronym|address|annotation.*)$/;

/** Reports what the filter took from one tag. */
function reportLoss(
  name: string,
  given: Record<string, string>,
  node: HtmlElement | undefined,
  report: Report,
) {
  const source = `<${name}`;
  if (name === 'iframe' && node?.tag !== 'iframe') {
    const outcome = node ? 'became a link' : 'was removed';
    const message = `The frame of ${given.src || 'nothing'} ${outcome}, since only known video players are framed.`;
    report({ kind: 'iframe', source: given.src || source, message });
  } else if (!node && !HARMLESS.test(name)) {
    const outcome = DROPPED_WHOLE.has(name) ? 'with its content' : 'and its content kept';
    report({
      kind: name === 'script' ? 'script' : 'html',
      source,
      message: `<${name}> was removed ${outcome}.`,
    });
  }
  for (const key of node && name !== 'iframe' ? ['href', 'src'] : []) {
    if (given[key] && ALLOWED.get(name)?.has(key) && node!.attributes[key] === undefined)
      report({
        kind: 'link',
        source: given[key],
        message: 'The address was removed, since its scheme is not allowed.',
      });
  }
}

function cleanElement(name: string, given: Record<string, string>, rules: Rules): HtmlElement | undefined {
  const tag = RENAMED.get(name) ?? name;
  const allowed = ALLOWED.get(tag);
  if (!allowed || (tag === 'input' && given.type !== 'checkbox')) return undefined;
  if (tag === 'iframe') return frame(given);
  const node = element(tag);
  for (const key in given) {
    const value = allowed.has(key) ? cleanValue(key, given[key]!, rules) : undefined;
    if (value !== undefined) node.attributes[key] = value;
  }
  if (tag === 'a' && given.name) node.attributes.id ??= given.name;
  if (tag === 'input') node.attributes.disabled = '';
  return node;
}

/** Parses HTML into a tree of only what the allow-list names. Comments have no place in the tree. */
export function filterHtml(
  html: string,
  resolve: Resolve = (url) => url,
  report?: Report,
  classes: readonly string[] = [],
): HtmlElement {
  const rules = { resolve, classes };
  const root = element('div');
  // Where the content of each open tag goes: nowhere, inside a tag that is dropped whole.
  const open: (HtmlElement | undefined)[] = [root];
  let tags = 0;
  const parser = new Parser({
    onopentag(name, attributes) {
      if (open.length > MAX_DEPTH) throw new TooComplex(`its HTML nests more than ${MAX_DEPTH} deep`);
      if (++tags > MAX_TAGS) throw new TooComplex(`it has more than ${MAX_TAGS} elements`);
      const parent = open.at(-1);
      const node = parent && cleanElement(name, attributes, rules);
      if (parent && report) reportLoss(name, attributes, node, report);
      if (node) parent.children.push(node);
      open.push(DROPPED_WHOLE.has(name) || name === 'iframe' ? undefined : (node ?? parent));
    },
    onclosetag() {
      if (open.length > 1) open.pop();
    },
    ontext(text) {
      const children = open.at(-1)?.children;
      if (typeof children?.at(-1) === 'string') children[children.length - 1] += text;
      else children?.push(text);
    },
  });
  parser.end(showSwallowingTags(html));
  return root;
}
