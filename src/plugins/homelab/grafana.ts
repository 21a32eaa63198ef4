import * as z from 'zod';
import type { Connection, ServiceKind, Widget } from 'orrery/plugin';

const health = (service: Connection) => service.json('api/health', z.object({ database: z.literal('ok') }));

export const grafana: ServiceKind = {
  id: 'grafana',
  label: 'Grafana',
  urlHint: "The address in a panel's Share → Embed. Grafana needs allow_embedding = true.",
  root: (url) => url.replace(/\/(?:d|d-solo|public-dashboards|dashboard|goto)\/.*/, ''),
  check: health,
};

export const grafanaWidget: Widget = {
  id: 'grafana-embed',
  title: 'Grafana',
  description: 'A Grafana panel or dashboard.',
  category: 'Infrastructure',
  kinds: ['grafana'],
  // The browser loads the frame, and may reach a Grafana that the server cannot.
  loadEach: async ({ url }) => ({ embed: url, link: { label: 'Open in Grafana', href: url } }),
};
