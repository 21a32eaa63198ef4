const MAX_LINKS = 40;

const LOCAL_TARGET = /\][(:] ?<?(?![a-z][a-z+.-]*:|\/\/|#)(\{[{%][^\r\n)]{1,200}|[^\s)>#?]{1,200})/gi;
const SHORTCODE_TARGET = /(?:ref|link|post_url)\s+"?([^\s"%>}]+)/;
const FILE_THAT_IS_NO_PAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|pdf|zip|mp4|webm)$/i;

/** The addresses on this site that a body links to, as written, without their fragments. */
export function localLinks(body: string): string[] {
  const links = new Set<string>();
  for (const [, target = ''] of body.matchAll(LOCAL_TARGET)) {
    const link = target.startsWith('{') ? SHORTCODE_TARGET.exec(target)?.[1] : target;
    if (link && /[/.-]/.test(link) && !FILE_THAT_IS_NO_PAGE.test(link)) links.add(link);
    if (links.size === MAX_LINKS) break;
  }
  return [...links];
}
