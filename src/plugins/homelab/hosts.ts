import { healthRow, inTurns, type Widget } from 'orrery/plugin';

export const infraWidget: Widget = {
  id: 'infra-status',
  title: 'Hosts',
  description: 'Which hosts are up.',
  category: 'Infrastructure',
  kinds: ['host', 'docker', 'proxmox', 'glances', 'tunnel'],
  async load({ services }) {
    const rows = await inTurns(services, healthRow);
    const down = rows.filter(({ tone }) => tone === 'error');
    return {
      stats: [
        { label: 'Up', value: String(rows.length - down.length) },
        { label: 'Down', value: String(down.length) },
      ],
      rows: [...new Set([...down, ...rows])],
    };
  },
};

export const launchWidget: Widget = {
  id: 'quick-launch',
  title: 'Quick launch',
  description: 'Links to your bookmarks and services.',
  category: 'Tools',
  kinds: [
    'link',
    'site',
    'proxmox',
    'grafana',
    'speedtest',
    'plex',
    'tautulli',
    'audiobookshelf',
    'rutorrent',
  ],
  load: ({ services }) => ({
    rows: services.map(({ name, url }) => ({ label: name, detail: new URL(url).host, href: url })),
  }),
};
