import * as z from 'zod';
import {
  OPTIONAL_PASSWORD,
  percent,
  scaled,
  scaledBinary,
  type Connection,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';

const fileSystems = z.array(
  z.object({ mnt_point: z.string(), size: z.number(), used: z.number(), percent: z.number() }),
);

// Glances 4 gives rates, but none in its first answer. Glances 3 gives the bytes since its last sample.
const interfaces = z.array(
  z
    .object({
      interface_name: z.string(),
      bytes_recv_rate_per_sec: z.number().nullish(),
      bytes_sent_rate_per_sec: z.number().nullish(),
      rx: z.number().optional(),
      tx: z.number().optional(),
      time_since_update: z.number().nullish(),
    })
    .transform(({ rx, tx, time_since_update: seconds, ...port }) => {
      const perSecond = (bytes: number | undefined) =>
        bytes !== undefined && seconds ? bytes / seconds : undefined;
      return {
        name: port.interface_name,
        received: port.bytes_recv_rate_per_sec ?? perSecond(rx),
        sent: port.bytes_sent_rate_per_sec ?? perSecond(tx),
      };
    }),
);

/** Each version answers 404 for the other's API. */
async function readPlugin<Reply>(
  service: Connection,
  name: string,
  schema: z.ZodType<Reply>,
): Promise<Reply> {
  const reply = await service.json(`api/4/${name}`, schema.nullable(), { ifMissing: null });
  return reply ?? service.json(`api/3/${name}`, schema);
}

const disks = (service: Connection) => readPlugin(service, 'fs', fileSystems);

const rate = (bytes: number | undefined) => (bytes === undefined ? '–' : scaled(bytes * 8, 'bit/s'));

export const glances: ServiceKind = {
  id: 'glances',
  label: 'Glances',
  urlHint: 'Glances 3 or 4 in web server mode (glances -w). It feeds Storage and Network.',
  secret: OPTIONAL_PASSWORD,
  root: (url) => url.replace(/\/api\/[34]\/?$/, ''),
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
        detail: `${scaledBinary(disk.used, 'B')} of ${scaledBinary(disk.size, 'B')}`,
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
    rows: (await readPlugin(service, 'network', interfaces))
      .filter(({ name }) => !/^(?:lo\d*|veth.*)$/.test(name))
      .map(({ name, received, sent }) => ({
        label: name,
        detail: `In ${rate(received)} · Out ${rate(sent)}`,
      })),
    empty: 'Glances reports no interfaces.',
  }),
};
