/** What a plugin's page can have beside it in the sidebar. Each costs every admin page its bytes. */
export const PAGE_ICONS = ['puzzle', 'radar', 'activity', 'calendar', 'image', 'library', 'tags'] as const;

export type PageIcon = (typeof PAGE_ICONS)[number];
