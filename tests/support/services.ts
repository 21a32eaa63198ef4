import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** What each stand-in accepts, by the name of the secret that holds it. */
export const SECRETS = {
  SERVICE_PLEX: 'plex-token-for-tests',
  SERVICE_TAUTULLI: 'tautulli-key-for-tests',
  SERVICE_PROXMOX: 'orrery@pve!dashboard=token-for-tests',
  SERVICE_AUDIOBOOKSHELF: 'shelf-key-for-tests',
  SERVICE_SPEEDTEST: '1|speed-token-for-tests',
  SERVICE_TUNNEL: 'tunnel-token-for-tests',
  SERVICE_RUTORRENT: 'viewer:pässword for tests',
};

/** The 34 fields that httprpc's `list` gives after the hash. */
function torrent(name, size, done, up, down, message = '') {
  const transfer = [
    1,
    0,
    1,
    1,
    name,
    size,
    0,
    0,
    done,
    0,
    0,
    up,
    down,
    262144,
    '',
    0,
    0,
    0,
    0,
    size - done,
    2,
  ];
  return [...transfer, 0, 0, 0, 0, `/downloads/${name}`, 0, 1, 1, message, '', 0, 0, 0].map(String);
}

const GIB = 1024 ** 3;

export const TUNNEL = `/tunnel/client/v4/accounts/${'0'.repeat(32)}/cfd_tunnel/00000000-0000-4000-8000-000000000001`;

const cloudflare = (result) => ({ success: true, errors: [], messages: [], result });

/** A reply with another status than 200. */
export const withStatus = (status, body) => (response) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

/** Made-up data, in the shape that each service's API documents. */
const replies = () => ({
  '/host/': 'ok',
  '/docker/containers/json': [
    {
      Id: 'a'.repeat(64),
      Names: ['/backup'],
      Image: 'restic',
      State: 'exited',
      Status: 'Exited (0) 3 hours ago',
    },
    {
      Id: 'b'.repeat(64),
      Names: ['/gitea'],
      Image: 'gitea/gitea:1.24',
      State: 'running',
      Status: 'Up 6 days',
    },
    {
      Id: 'c'.repeat(64),
      Names: ['/gitea/database', '/db'],
      Image: 'postgres:17',
      State: 'running',
      Status: 'Up 2 hours (unhealthy)',
    },
    {
      Id: 'd'.repeat(64),
      Names: ['/search'],
      Image: 'opensearch',
      State: 'exited',
      Status: 'Exited (137) 5 minutes ago',
    },
  ],
  '/proxmox/api2/json/cluster/resources': {
    data: [
      { id: 'lxc/101', type: 'lxc', vmid: 101, node: 'pve2', status: 'unknown' },
      {
        id: 'qemu/100',
        type: 'qemu',
        vmid: 100,
        node: 'pve1',
        name: 'web',
        status: 'running',
        template: 0,
        cpu: 0.124,
        mem: 2 * GIB,
        maxmem: 8 * GIB,
      },
      { id: 'qemu/900', type: 'qemu', vmid: 900, node: 'pve1', name: 'base', status: 'stopped', template: 1 },
      {
        id: 'node/pve1',
        type: 'node',
        node: 'pve1',
        status: 'online',
        level: '',
        cpu: 0.02,
        maxmem: 32 * GIB,
      },
      { id: 'node/pve2', type: 'node', node: 'pve2', status: 'offline' },
      { id: 'storage/pve1/local', type: 'storage', node: 'pve1', storage: 'local', status: 'available' },
      { id: '/pool/lab', type: 'pool', pool: 'lab' },
    ],
  },
  '/glances/api/4/fs': [
    { device_name: '/dev/sda1', mnt_point: '/', size: 1e11, used: 2.5e10, free: 7.5e10, percent: 25 },
    { device_name: 'tank', mnt_point: '/tank', size: 4e12, used: 3.72e12, free: 2.8e11, percent: 93 },
  ],
  '/glances/api/4/network': [
    { interface_name: 'lo', bytes_recv_rate_per_sec: 10, bytes_sent_rate_per_sec: 10 },
    { interface_name: 'eth0', bytes_recv_rate_per_sec: 1_250_000, bytes_sent_rate_per_sec: 4000 },
    { interface_name: 'wg0' },
  ],
  // As Glances 3.3.1 answers.
  '/glances3/api/3/fs': [
    {
      device_name: '/dev/vda',
      fs_type: 'ext4',
      mnt_point: '/',
      size: 100 * GIB,
      used: 35 * GIB,
      free: 65 * GIB,
      percent: 35,
      key: 'mnt_point',
    },
  ],
  '/glances3/api/3/network': [
    {
      interface_name: 'eth0',
      alias: null,
      time_since_update: 2.5,
      cumulative_rx: 9e6,
      rx: 3_125_000,
      cumulative_tx: 9e4,
      tx: 10_000,
      is_up: true,
      speed: 0,
      key: 'interface_name',
    },
  ],
  [TUNNEL]: cloudflare({ name: 'home', status: 'healthy', conns_inactive_at: null }),
  [`${TUNNEL}/connections`]: cloudflare([
    {
      id: '1bedc50d-0000-4000-8000-000000000002',
      version: '2026.8.0',
      conns: ['ams01', 'ams01', 'fra06', 'fra08'].map((colo_name) => ({ colo_name, origin_ip: '192.0.2.9' })),
    },
  ]),
  '/cloudflared/ready': {
    status: 200,
    readyConnections: 4,
    connectorId: '1bedc50d-0000-4000-8000-000000000002',
  },
  '/grafana/api/health': { database: 'ok', version: '11.5.1' },
  '/grafana/d-solo/abc/load': '<!doctype html><html lang="en"><title>Panel</title><p>A stand-in panel</p>',
  '/speedtest/api/v1/results': { data: [] },
  '/speedtest/api/v1/results/latest': {
    data: {
      id: 7,
      ping: 19.1,
      download: 113_750_000,
      upload: 5_000_000,
      status: 'completed',
      data: { type: 'result', timestamp: '2026-01-02T02:04:25Z' },
      created_at: '2026-01-02 03:04:05',
    },
  },
  '/plex/status/sessions': {
    MediaContainer: {
      size: 1,
      Metadata: [
        {
          type: 'episode',
          title: 'Pilot',
          grandparentTitle: 'A Series',
          viewOffset: 600_000,
          duration: 2_400_000,
          User: { id: '1', title: 'Test Viewer' },
          Player: { product: 'Plex Web', state: 'playing', address: '192.0.2.7' },
          TranscodeSession: { videoDecision: 'copy', audioDecision: 'transcode' },
        },
      ],
    },
  },
  '/tautulli/api/v2': {
    response: {
      result: 'success',
      message: null,
      data: {
        stream_count: '1',
        stream_count_transcode: 0,
        total_bandwidth: 25_318,
        sessions: [
          {
            full_title: 'A Film',
            friendly_name: 'Test Viewer',
            quality_profile: 'Original',
            state: 'paused',
            progress_percent: '40',
          },
        ],
      },
    },
  },
  '/audiobookshelf/api/libraries': {
    libraries: [
      { id: 'one', name: 'Books', mediaType: 'book' },
      { id: 'two', name: 'Shows', mediaType: 'podcast' },
    ],
  },
  '/audiobookshelf/api/libraries/one/stats': { totalItems: 12, totalDuration: 360_000, totalSize: 5e9 },
  '/audiobookshelf/api/libraries/two/stats': { totalItems: 0, totalDuration: null, totalSize: null },
  '/rutorrent/plugins/httprpc/action.php': {
    t: {
      AAAA: torrent('linux.iso', 4 * GIB, GIB, 1024, 2_621_440, 'Tracker: [Tried all trackers.]'),
      BBBB: torrent('done.iso', GIB, GIB, 50_176, 0),
      CCCC: torrent(
        'gone.iso',
        GIB,
        GIB,
        0,
        0,
        'Tracker: [Failure reason "Unregistered at https://tracker.example/passkey/announce"]',
      ),
    },
    cid: 1,
  },
});

const ACCEPTS = {
  docker: ({ query }) => query.get('all') === 'true',
  plex: ({ headers }) =>
    headers['x-plex-token'] === SECRETS.SERVICE_PLEX && headers.accept === 'application/json',
  tautulli: ({ query }) =>
    query.get('apikey') === SECRETS.SERVICE_TAUTULLI && query.get('cmd') === 'get_activity',
  proxmox: ({ headers }) => headers.authorization === `PVEAPIToken=${SECRETS.SERVICE_PROXMOX}`,
  tunnel: ({ headers }) => headers.authorization === `Bearer ${SECRETS.SERVICE_TUNNEL}`,
  audiobookshelf: ({ headers }) => headers.authorization === `Bearer ${SECRETS.SERVICE_AUDIOBOOKSHELF}`,
  speedtest: ({ headers }) => headers.authorization === `Bearer ${SECRETS.SERVICE_SPEEDTEST}`,
  rutorrent: ({ headers, body }) =>
    headers.authorization === `Basic ${Buffer.from(SECRETS.SERVICE_RUTORRENT).toString('base64')}` &&
    body === 'mode=list',
};

/** ruTorrent with `$enableCSRFCheck` takes a POST only if it says that it comes from its own host. */
const isForged = ({ headers: { origin, referer, host } }) =>
  ![origin, referer].some((from) => from && new URL(from).hostname === host.split(':')[0]);

/** One loopback server that stands in for every service, each below `/<kind>/`. A reply may be a handler. */
export async function startServices() {
  const routes = replies();
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname: path, searchParams: query } = new URL(request.url, 'http://127.0.0.1');
    const call = { path, query, headers: request.headers, body: await text(request) };
    requests.push(call);
    const reply = routes[path];
    if (typeof reply === 'function') return reply(response, call);
    if (reply === undefined) return response.writeHead(404).end();
    if (ACCEPTS[path.split('/')[1]]?.(call) === false) return response.writeHead(401).end();
    if (path.startsWith('/rutorrent/') && isForged(call)) return response.writeHead(403).end('Forbidden');
    response.setHeader('content-type', typeof reply === 'string' ? 'text/html' : 'application/json');
    response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    routes,
    requests,
    /** What an admin would register for this stand-in. */
    service(kind, changes = {}) {
      const secretName = `SERVICE_${kind.toUpperCase()}`;
      const page =
        { grafana: 'd-solo/abc/load?panelId=2', tunnel: TUNNEL.slice('/tunnel/'.length) }[kind] ?? '';
      return {
        name: `Test ${kind}`,
        kind,
        url: `${url}/${kind}/${page}`,
        ...(secretName in SECRETS && { secretName }),
        ...changes,
      };
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
