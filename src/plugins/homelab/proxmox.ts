import * as z from 'zod';
import {
  count,
  joined,
  percent,
  scaledBinary,
  type Connection,
  type Row,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';
import { numeric } from './numeric.ts';

// Nodes, guests, storage and more, in one list. The guests of a node that is offline come with little more than their number.
const reply = z.object({
  data: z.array(
    z.object({
      type: z.string(),
      vmid: numeric.default(0),
      node: z.string().optional(),
      name: z.string().optional(),
      status: z.string().default('unknown'),
      template: z.union([numeric, z.boolean()]).optional(),
      cpu: numeric.default(0),
      mem: numeric.default(0),
      maxmem: numeric.default(0),
    }),
  ),
});

const resources = (service: Connection) => service.json('api2/json/cluster/resources', reply);

type Resource = z.infer<typeof reply>['data'][number];

function nodeRow({ node = 'A node', status }: Resource): Row {
  return { label: node, detail: 'Node', value: status, tone: status === 'offline' ? 'error' : 'warning' };
}

function guestRow({ vmid, name, node, status, cpu, mem, maxmem }: Resource): Row {
  const load = `CPU ${percent(cpu)} · ${scaledBinary(mem, 'B')} of ${scaledBinary(maxmem, 'B')}`;
  return {
    label: name ?? `Guest ${vmid}`,
    detail: joined(node, status === 'running' && load),
    value: status,
    tone: status === 'running' ? 'success' : status === 'stopped' ? 'neutral' : 'warning',
  };
}

export const proxmox: ServiceKind = {
  id: 'proxmox',
  label: 'Proxmox VE',
  urlHint: 'The web interface, with a certificate that is not self-signed.',
  secret: {
    hint: 'an API token with the role PVEAuditor, as user@realm!name=value',
    required: true,
    send: (token) => ({ headers: { authorization: `PVEAPIToken=${token.replace(/^PVEAPIToken=/, '')}` } }),
  },
  root: (url) => url.replace(/\/api2\/json\/?$/, ''),
  check: resources,
};

export const proxmoxWidget: Widget = {
  id: 'vm-status',
  title: 'Virtual machines',
  description: 'Proxmox guests with their load, and nodes that are offline.',
  category: 'Infrastructure',
  kinds: ['proxmox'],
  async loadEach(service) {
    const { data } = await resources(service);
    const nodes = data.filter(({ type }) => type === 'node');
    const missing = nodes.filter(({ status }) => status !== 'online');
    const guests = data
      .filter(({ type, template }) => ['qemu', 'lxc'].includes(type) && !template)
      .sort((a, b) => a.vmid - b.vmid);
    const running = guests.filter(({ status }) => status === 'running').length;
    return {
      stats: [
        { label: 'Running', value: count(running) },
        { label: 'Not running', value: count(guests.length - running) },
        ...(nodes.length > 1
          ? [{ label: 'Nodes online', value: `${nodes.length - missing.length} of ${nodes.length}` }]
          : []),
      ],
      rows: [...missing.map(nodeRow), ...guests.map(guestRow)],
      empty: 'No guests. If there should be some, give the token the role PVEAuditor.',
    };
  },
};
