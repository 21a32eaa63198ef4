const LINK_SCHEMES = new Set([
  'http',
  'https',
  'mailto',
  'tel',
  'sms',
  'ftp',
  'irc',
  'ircs',
  'xmpp',
  'matrix',
]);
const MEDIA_SCHEMES = new Set(['http', 'https']);
const INLINE_IMAGE = /^data:image\/(?:png|jpeg|gif|webp|avif);base64,/i;

/** An address that only navigates or loads media; undefined for any other. */
export function safeUrl(url: string, use: 'link' | 'media'): string | undefined {
  // Browsers skip white space and control characters when they look for the scheme.
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\s\p{Cc}]/gu, ''))?.[1]?.toLowerCase();
  if (!scheme) return url;
  const allowed =
    use === 'link' ? LINK_SCHEMES.has(scheme) : MEDIA_SCHEMES.has(scheme) || INLINE_IMAGE.test(url);
  return allowed ? url : undefined;
}
