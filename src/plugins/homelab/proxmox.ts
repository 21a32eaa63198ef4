import * as z from 'zod';
import {
  count,
  joined,
  percent,
  scaled,
  type Connection,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';
import { numeric } from './numeric.ts';

// The guests of a node that is offline come with little more than their number.
const reply = z.object({
  data: z.array(
    z.object({
      vmid: numeric,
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

const guests = (service: Connection) => service.json('api2/json/cluster/resources?type=vm', reply);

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
  check: guests,
};

export const proxmoxWidget: Widget = {
  id: 'vm-status',
  title: 'Virtual machines',
  description: 'Proxmox guests, with their load.',
  category: 'Infrastructure',
  kinds: ['proxmox'],
  async loadEach(service) {
    const all = (await guests(service)).data
      .filter(({ template }) => !template)
      .sort((a, b) => a.vmid - b.vmid);
    const running = all.filter(({ status }) => status === 'running').length;
    return {
      stats: [
        { label: 'Running', value: count(running) },
        { label: 'Not running', value: count(all.length - running) },
      ],
      rows: all.map(({ vmid, name, node, status, cpu, mem, maxmem }) => ({
        label: name ?? `Guest ${vmid}`,
        detail: joined(
          node,
          status === 'running' && `CPU ${percent(cpu)} · ${scaled(mem, 'B')} of ${scaled(maxmem, 'B')}`,
        ),
        value: status,
        tone: status === 'running' ? 'success' : status === 'stopped' ? 'neutral' : 'warning',
      })),
      empty: 'No guests. If there should be some, give the token the role PVEAuditor.',
    };
  },
};
