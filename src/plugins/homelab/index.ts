import { definePlugin } from 'orrery/plugin';
import { audiobookshelf, audiobookshelfWidget } from './audiobookshelf.ts';
import { docker, dockerWidget } from './docker.ts';
import { glances, networkWidget, storageWidget } from './glances.ts';
import { grafana, grafanaWidget } from './grafana.ts';
import { infraWidget, launchWidget } from './hosts.ts';
import { plex, plexWidget } from './plex.ts';
import { proxmox, proxmoxWidget } from './proxmox.ts';
import { rutorrent, rutorrentWidget } from './rutorrent.ts';
import { speedtest, speedtestWidget } from './speedtest.ts';
import { tautulli, tautulliWidget } from './tautulli.ts';
import { tunnel, tunnelWidget } from './tunnel.ts';

const KINDS = [
  docker,
  proxmox,
  glances,
  tunnel,
  grafana,
  speedtest,
  plex,
  tautulli,
  audiobookshelf,
  rutorrent,
];

const WIDGETS = [
  infraWidget,
  dockerWidget,
  proxmoxWidget,
  storageWidget,
  networkWidget,
  tunnelWidget,
  speedtestWidget,
  grafanaWidget,
  plexWidget,
  tautulliWidget,
  audiobookshelfWidget,
  rutorrentWidget,
  launchWidget,
];

export default definePlugin({
  id: 'homelab',
  name: 'Homelab',
  description: 'Widgets for servers, containers, virtual machines and media services.',
  version: '1.0.0',
  capabilities: ['ui'],
  initialize({ addServiceKind, addWidget }) {
    for (const kind of KINDS) addServiceKind(kind);
    // Each service says who may see it, so the widgets themselves are open to every role.
    for (const widget of WIDGETS) addWidget({ ...widget, role: 'demo' });
  },
});
