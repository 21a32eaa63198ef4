const MAX_LINKS = 40;
/** Few, since they are long and many lead elsewhere. */
const MAX_FULL_ADDRESSES = 2;

const LOCAL_TARGET = /\][(:] ?<?(?![a-z][a-z+.-]*:|\/\/|#)(\{[{%][^\r\n)]{1,200}|[^\s)>#?]{1,200})/gi;
// The site's address is a setting that may change, so an address on any host that looks like a post's is kept.
const POST_ADDRESS =
  /\][(:] ?<?https?:(\/\/[^\s)>#?/]{1,100}\/(?:[\w-]{1,40}\/){0,2}?(?:blog|posts?|journal|\d{4}\/\d\d)\/[^\s)>#?]{1,200})/gi;
const SHORTCODE_TARGET = /(?:ref|link|post_url)\s+"?([^\s"%>}]+)/;
const FILE_THAT_IS_NO_PAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|pdf|zip|mp4|webm)$/i;

// The look-ahead turns away a link in brackets, as in [[a](b)], before the two runs try every way to share its text.
const WIKI_TARGET =
  /(?<!\[)\[\[(?=[^[\]\r\n]{1,501}\]\])([^\s[\]|#][^[\]|#\\\r\n]{0,200})[^[\]\r\n]{0,300}\]\](?![(\]])/g;

/** A wiki link's target, in the form that stands wherever an address may. */
export const wikiAddress = (name: string) => `[[${name}]]`;

/** "[[A note]]#top" → "A note". Undefined for any other kind of address. */
export const wikiName = (address: string) => /^\[\[(.+)\]\](?:#.*)?$/.exec(address)?.[1];

/** The addresses that a body links to and that may be on this site, without their schemes and fragments. */
export function localLinks(body: string): string[] {
  const links = new Set<string>();
  for (const [, target = ''] of body.matchAll(LOCAL_TARGET)) {
    const link = target.startsWith('{') ? SHORTCODE_TARGET.exec(target)?.[1] : target;
    if (link && /[/.-]/.test(link) && !FILE_THAT_IS_NO_PAGE.test(link)) links.add(link);
    if (links.size === MAX_LINKS) break;
  }
  for (const [, name = ''] of body.includes('[[') ? body.matchAll(WIKI_TARGET) : []) {
    if (links.size === MAX_LINKS) break;
    if (!FILE_THAT_IS_NO_PAGE.test(name.trim())) links.add(wikiAddress(name.trim()));
  }
  const limit = links.size + MAX_FULL_ADDRESSES;
  for (const [, address = ''] of body.matchAll(POST_ADDRESS)) {
    if (!FILE_THAT_IS_NO_PAGE.test(address) && links.add(address).size === limit) break;
  }
  return [...links];
}

const MAX_ATTACHMENTS = 300;
const FILE_TARGET =
  /(?:\][(:] ?<?|(?:href|src)=["']?|\[\[)(?![a-z][a-z+.-]*:|\/\/)([^\r\n"<>[\]|#?{]{1,200}?\.\w{1,12})(?=[\s"'>)\]|#?\\]|$)/gi;
const NO_ATTACHMENT = /\.(?:md|markdown|mdx|png|jpe?g|gif|svg|webp|avif)$/i;
/** Comments and code, where a link is none. One that never ends takes the rest. */
const UNSEEN =
  /<!--[^]*?(?:-->|$)|%%[^]*?(?:%%|$)|\{\/\*[^]*?(?:\*\/\}|$)|\{%-?\s*comment[^]*?(?:endcomment|$)|(`{3}|~{3})[^]*?(?:\1|$)|`[^`\n]+`/g;

const fileTargets = (text: string) =>
  text
    .matchAll(FILE_TARGET)
    .filter(([, target = '']) => !NO_ATTACHMENT.test(target))
    .map(([whole, target = '']) => (whole.startsWith('[[') ? wikiAddress(target) : target));

/** The addresses in a body that may be files other than images. A link here is what makes such a file public. */
export function attachmentLinks(body: string): string[] {
  if (fileTargets(body).next().done) return [];
  return [...new Set(fileTargets(body.replace(UNSEEN, ' ')))].slice(0, MAX_ATTACHMENTS);
}
