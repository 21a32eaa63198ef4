/** The players that a page may frame: each origin with the path of its player. */
const PLAYERS = new Map([
  ['https://www.youtube-nocookie.com', '/embed/'],
  ['https://player.vimeo.com', '/video/'],
  ['https://www.loom.com', '/embed/'],
  ['https://player.bilibili.com', '/player.html'],
  ['https://www.dailymotion.com', '/embed/'],
]);

/** For the `frame-src` of the Content-Security-Policy. */
export const EMBED_ORIGINS = [...PLAYERS.keys()];

/** The address to frame, or undefined for anything but a known player. YouTube moves to its cookieless host. */
export function embedUrl(src: string): string | undefined {
  const url = URL.parse(src.replace(/^(?:http:)?\/\//i, 'https://'));
  if (!url || url.username || url.password) return undefined;
  if (/^(?:www\.)?youtube(?:-nocookie)?\.com$/.test(url.hostname)) url.hostname = 'www.youtube-nocookie.com';
  const path = PLAYERS.get(url.origin);
  return url.protocol === 'https:' && path && url.pathname.startsWith(path) ? url.href : undefined;
}
