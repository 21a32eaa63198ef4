// Shared with the browser, so it imports nothing.

/** What a flag can hide while it is off. */
export const HIDEABLE = ['links', 'collections', 'actions', 'widgets'] as const;

export type Hidden = Record<(typeof HIDEABLE)[number], string[]>;

/** The dashboard's quick actions, in their order. */
export const QUICK_ACTIONS = {
  'new-post': 'New Post',
  servers: 'Servers',
  security: 'Security',
  telemetry: 'Telemetry',
  'ai-settings': 'AI Settings',
  'github-sync': 'GitHub Sync',
};

export type QuickActionId = keyof typeof QUICK_ACTIONS;

const plain = (text: string) => text.toLowerCase().replace(/^\/+|\/+$/g, '');

/** Whether one of `names` is a link's address or its label, whatever their case and outer slashes. */
export function namesLink(names: string[], { label, href }: { label: string; href: string }): boolean {
  return names.some((name) => plain(name) === plain(href) || name.toLowerCase() === label.toLowerCase());
}

/** The part that the admin's pages hide by themselves. The server leaves out the rest. */
export const hiddenInAdmin = ({ links, actions }: Hidden) => ({
  links: links.filter((link) => /^\/?admin\b/i.test(link)),
  actions,
});
