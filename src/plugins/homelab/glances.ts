import * as z from 'zod';
import {
  OPTIONAL_PASSWORD,
  percent,
  scaled,
  type Connection,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';

const fileSystems = z.array(
  z.object({ mnt_point: z.string(), size: z.number(), used: z.number(), percent: z.number() }),
);

// A rate needs two samples, so the first answer after a start has none.
const interfaces = z.array(
  z.object({
    interface_name: z.string(),
    bytes_recv_rate_per_sec: z.number().nullish(),
    bytes_sent_rate_per_sec: z.number().nullish(),
  }),
);

const disks = (service: Connection) => service.json('api/4/fs', fileSystems);

const rate = (bytes: number | null | undefined) => (bytes == null ? '–' : scaled(bytes * 8, 'bit/s'));

export const glances: ServiceKind = {
  id: 'glances',
  label: 'Glances',
  urlHint: 'Glances 4 in web server mode (glances -w). It feeds Storage and Network.',
  secret: OPTIONAL_PASSWORD,
  root: (url) => url.replace(/\/api\/4\/?$/, ''),
  check: disks,
};

export const storageWidget: Widget = {
  id: 'storage-overview',
  title: 'Storage',
  description: 'How full each disk is, from Glances.',
  category: 'Infrastructure',
  kinds: ['glances'],
  loadEach: async (service) => ({
    rows: (await disks(service))
      .sort((a, b) => b.percent - a.percent)
      .map((disk) => ({
        label: disk.mnt_point,
        detail: `${scaled(disk.used, 'B')} of ${scaled(disk.size, 'B')}`,
        value: percent(disk.percent / 100),
        tone: disk.percent >= 90 ? 'error' : disk.percent >= 80 ? 'warning' : undefined,
        progress: disk.percent / 100,
      })),
    empty: 'Glances reports no disks.',
  }),
};

export const networkWidget: Widget = {
  id: 'network-status',
  title: 'Network',
  description: 'The traffic on each interface, from Glances.',
  category: 'Infrastructure',
  kinds: ['glances'],
  loadEach: async (service) => ({
    rows: (await service.json('api/4/network', interfaces))
      .filter(({ interface_name }) => !/^(?:lo\d*|veth.*)$/.test(interface_name))
      .map((port) => ({
        label: port.interface_name,
        detail: `In ${rate(port.bytes_recv_rate_per_sec)} · Out ${rate(port.bytes_sent_rate_per_sec)}`,
      })),
    empty: 'Glances reports no interfaces.',
  }),
};
