import { useRoute } from '../../../admin/api/index.ts';
import { GROUPS } from '../../../admin/shell/navigation.ts';
import { QUICK_ACTIONS, type Hidden } from '../../../lib/platform/hideable.ts';

/** For each kind, the titles by what the flags file calls them. */
export type Hideables = Record<keyof Hidden, Map<string, string>>;

export const KIND_LABELS = {
  links: 'Links',
  collections: 'Collections',
  actions: 'Quick actions',
  widgets: 'Widgets',
};

export function useHideables(): Hideables {
  const site = useRoute('/api/admin/settings').data;
  const collections = useRoute('/api/admin/collections').data?.collections ?? [];
  const widgets = useRoute('/api/admin/dashboard-profiles').data?.widgets ?? [];
  const links = [
    ...(site?.settings.navigation ?? site?.listings ?? []),
    ...(site?.settings.footerLinks ?? []),
    ...GROUPS.flatMap(({ pages }) => pages)
      .filter(({ href }) => href !== '/admin/flags')
      .map(({ href, label }) => ({ href, label: `Admin: ${label}` })),
  ];
  return {
    links: new Map(links.map(({ href, label }) => [href, label])),
    collections: new Map(collections.map(({ name, label }) => [name, label])),
    actions: new Map(Object.entries(QUICK_ACTIONS)),
    widgets: new Map(widgets.map(({ id, title }) => [id, title])),
  };
}
