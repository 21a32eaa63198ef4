import { isIP } from 'node:net';
import { ONCE } from '../../cloudflare/client.ts';
import { findTunnelId } from '../../cloudflare/find-tunnel.ts';
import type { ForgeContext } from '../forge-step.ts';
import { serviceOf } from '../spec.ts';

export const vpcServiceName = (worker: string) => `orrery-${worker}-gitea`;

export async function vpc({ cloudflare, spec, worker, ensure }: ForgeContext) {
  if (!spec.tunnel?.internal.vpc) return { skipped: 'The spec asks for no VPC service.' };
  const tunnel_id = await findTunnelId(cloudflare, spec.tunnel.name);
  const { hostname, port, protocol } = new URL(serviceOf(spec));
  const name = vpcServiceName(worker);
  const ports = port ? { [protocol === 'https:' ? 'https_port' : 'http_port']: Number(port) } : {};
  await ensure({ kind: 'VPC service', name }, async () => {
    const fields = { ...cloudflare.account, name, host: hostOf(hostname, { tunnel_id }), ...ports };
    return (await cloudflare.api.connectivity.directory.services.create({ type: 'http', ...fields }, ONCE))
      .service_id;
  });
  return undefined;
}

function hostOf(hostname: string, network: { tunnel_id: string }) {
  if (hostname.startsWith('[')) return { ipv6: hostname.slice(1, -1), network };
  if (hostname === 'localhost') return { ipv4: '127.0.0.1', network };
  return isIP(hostname) ? { ipv4: hostname, network } : { hostname, resolver_network: network };
}
