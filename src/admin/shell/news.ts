/** The address in the sidebar that a notification's link falls under: the longest that it starts with. */
function itemOf(link: string, addresses: string[]): string | undefined {
  // A review opens in the editor, but belongs to the queue.
  const path = /[?&]panel=review\b/.test(link) ? '/admin/review' : link.replace(/\/?(?:[?#].*)?$/, '');
  return addresses
    .filter((href) => path === href || (href !== '/admin' && path.startsWith(`${href}/`)))
    .sort((a, b) => b.length - a.length)[0];
}

/** For each address, the ids of its unread notifications that came after the last one `seen` there. */
export function newsByItem(
  inbox: { notifications: { id: number; href?: string }[]; lastReadId: number } | undefined,
  addresses: string[],
  seen: Record<string, number>,
): Record<string, number[]> {
  const news: Record<string, number[]> = {};
  for (const { id, href = '' } of inbox?.notifications ?? []) {
    const item = itemOf(href, addresses);
    if (item && id > Math.max(inbox!.lastReadId, seen[item] ?? 0)) (news[item] ??= []).push(id);
  }
  return news;
}
