import * as z from 'zod';
import {
  bearer,
  count,
  counted,
  joined,
  sum,
  type Card,
  type Connection,
  type Row,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';

/** cloudflared opens this many connections, unless it is told otherwise. */
const ALL_CONNECTIONS = 4;

const STATES: Record<string, Pick<Row, 'tone' | 'detail'>> = {
  healthy: { tone: 'success' },
  degraded: { tone: 'warning', detail: 'It works, but has lost some of its connections.' },
  down: { tone: 'error', detail: 'It has no connection to Cloudflare.' },
  inactive: { tone: 'error', detail: 'cloudflared has never run it.' },
};

const TUNNEL_ID = /(?<=\/cfd_tunnel\/)([^/?#]+).*$/;

const refusal = z.object({ success: z.literal(false), errors: z.array(z.object({ message: z.string() })) });
const details = z.object({ name: z.string(), status: z.string() });
const connectors = z.array(
  z.object({
    id: z.string(),
    version: z.string().nullish(),
    conns: z.array(z.object({ colo_name: z.string() })).nullish(),
  }),
);
const readiness = z.object({ readyConnections: z.number() });

async function askCloudflare<Result>(
  service: Connection,
  path: string,
  result: z.ZodType<Result>,
): Promise<Result> {
  const schema = z.union([z.object({ success: z.literal(true), result }), refusal]);
  const reply = await service.json(path, schema, { explained: [400, 401, 403, 404] });
  if (reply.success) return reply.result;
  throw new Error(`Cloudflare says: ${reply.errors[0]?.message ?? 'error'}`.slice(0, 200));
}

const stateRow = (label: string, state: string): Row => ({
  label,
  value: state,
  tone: 'neutral',
  ...STATES[state],
});

/** Cloudflare's API answers even while the tunnel is down. The addresses that it gives are the owner's home, and stay out. */
async function fromCloudflare(service: Connection, id: string): Promise<Card> {
  const { name, status } = await askCloudflare(service, id, details);
  const running = (await askCloudflare(service, `${id}/connections`, connectors.nullable())) ?? [];
  const rows = running.map(({ id: connector, version, conns }): Row => {
    const places = new Set(conns?.map(({ colo_name }) => colo_name.toUpperCase()));
    return {
      label: `Connector ${connector.slice(0, 8)}`,
      detail: joined(version && `cloudflared ${version}`, [...places].join(', ')),
      value: counted(conns?.length ?? 0, 'connection'),
    };
  });
  const connections = sum(running, ({ conns }) => conns?.length ?? 0);
  return {
    stats: [
      { label: 'Connections', value: count(connections) },
      { label: 'Connectors', value: count(running.length) },
    ],
    rows: [stateRow(name, status), ...rows],
  };
}

async function fromCloudflared(service: Connection): Promise<Card> {
  const { readyConnections: ready } = await service.json('ready', readiness, { explained: [503] });
  const state = ready === 0 ? 'down' : ready < ALL_CONNECTIONS ? 'degraded' : 'healthy';
  return { stats: [{ label: 'Connections', value: count(ready) }], rows: [stateRow(service.name, state)] };
}

function readTunnel(service: Connection): Promise<Card> {
  const id = TUNNEL_ID.exec(service.url)?.[1];
  return id ? fromCloudflare(service, id) : fromCloudflared(service);
}

export const tunnel: ServiceKind = {
  id: 'tunnel',
  label: 'Cloudflare Tunnel',
  urlHint:
    "https://api.cloudflare.com/client/v4/accounts/ACCOUNT_ID/cfd_tunnel/TUNNEL_ID. A site on your own network can use cloudflared's metrics address instead.",
  secret: { ...bearer("a token for Cloudflare's API that may read Cloudflare Tunnel"), required: false },
  root: (url) => url.replace(TUNNEL_ID, '').replace(/\/(?:ready|metrics)\/?$/, ''),
  async check(service) {
    const [state] = (await readTunnel(service)).rows!;
    if (state!.tone === 'error') throw new Error(state!.detail);
  },
};

export const tunnelWidget: Widget = {
  id: 'tunnel-health',
  title: 'Tunnel',
  description: 'Whether a Cloudflare Tunnel is connected, and where.',
  category: 'Infrastructure',
  kinds: ['tunnel'],
  loadEach: readTunnel,
};
