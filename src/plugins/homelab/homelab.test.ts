import { scaledBinary } from 'orrery/plugin';
import { beforeEach, expect, test } from 'vitest';
import { SECRETS, startServices, TUNNEL, withStatus } from '../../../tests/support/services.ts';
import { connect } from '../../features/dashboard/server/services/connect.ts';
import { loadCards } from '../../features/dashboard/server/widgets/load-cards.ts';
import { PluginRegistry } from '../../features/extensions/server/registry.ts';
import homelab from './index.ts';

const registry = new PluginRegistry('0.1.0');
await registry.register(homelab, { allow: ['ui'] });
const find = (point, id) => registry.extensions(point).find(({ extension }) => extension.id === id).extension;

let services;
beforeEach(async () => {
  services = await startServices();
  return () => services.close();
});

function connection(kind, { secret, ...changes } = {}) {
  return connect(services.service(kind, changes), find('serviceKind', kind), {
    readSecret: (name) => secret ?? SECRETS[name],
    fresh: true,
  });
}

async function card(id, { role = 'admin', ...options } = {}) {
  const widget = find('widget', id);
  const [loaded] = await loadCards(widget, {
    user: { role },
    catalog: { site: { timeZone: 'America/New_York' } },
    services: [connection(widget.kinds[0], options)],
  });
  return {
    ...loaded,
    stats: Object.fromEntries((loaded.stats ?? []).map(({ label, value }) => [label, value])),
  };
}

test.each(registry.extensions('serviceKind').map(({ extension }) => extension.id))(
  '%s is up only if it answers as itself',
  async (kind) => {
    expect(await connection(kind).health()).toEqual({ up: true, ms: expect.any(Number) });
    for (const path of Object.keys(services.routes)) services.routes[path] = { unrelated: true };
    expect(await connection(kind).health()).toEqual({
      up: false,
      error: expect.stringContaining('is not what'),
    });
  },
);

test.each(['plex', 'tautulli', 'proxmox', 'audiobookshelf', 'speedtest', 'rutorrent', 'tunnel'])(
  '%s reports a wrong secret',
  async (kind) => {
    expect(await connection(kind, { secret: 'wrong' }).health()).toEqual({
      up: false,
      error: 'It refused the credentials (HTTP 401).',
    });
  },
);

test('containers that fail or have crashed come first, under their own names', async () => {
  const { stats, rows } = await card('docker-containers');
  expect(stats).toEqual({ Running: '2', 'Not running': '2' });
  expect(rows.map(({ label, value }) => `${label} ${value}`)).toEqual([
    'db unhealthy',
    'search crashed',
    'gitea running',
    'backup exited',
  ]);
});

test('virtual machines leave out templates, and show an offline node and its guests', async () => {
  const { stats, rows } = await card('vm-status');
  expect(stats).toEqual({ Running: '1', 'Not running': '1', 'Nodes online': '1 of 2' });
  expect(rows).toEqual([
    { label: 'pve2', detail: 'Node', value: 'offline', tone: 'error' },
    { label: 'web', detail: 'pve1 · CPU 12% · 2 GiB of 8 GiB', value: 'running', tone: 'success' },
    { label: 'Guest 101', detail: 'pve2', value: 'unknown', tone: 'warning' },
  ]);
});

test.each([
  [0, '0 B'],
  [1000, '1000 B'],
  [1536, '1.5 KiB'],
  [1024 ** 2 - 1, '1 MiB'],
  [1010 * 1024 ** 2, '1010 MiB'],
])('%i bytes are %s', (bytes, text) => {
  expect(scaledBinary(bytes, 'B')).toBe(text);
});

test.each(['glances3/', 'glances3/api/3'])('Glances 3 is read too, at %s', async (path) => {
  const url = `${services.url}/${path}`;
  expect(await connection('glances', { url }).health()).toMatchObject({ up: true });
  expect((await card('storage-overview', { url })).rows).toMatchObject([{ detail: '35 GiB of 100 GiB' }]);
  expect((await card('network-status', { url })).rows).toEqual([
    { label: 'eth0', detail: 'In 10 Mbit/s · Out 32 kbit/s' },
  ]);
});

test("a tunnel's health comes from Cloudflare, without the home's address", async () => {
  const healthy = await card('tunnel-health');
  expect(healthy).toMatchObject({
    stats: { Connections: '4', Connectors: '1' },
    rows: [
      { label: 'home', value: 'healthy', tone: 'success' },
      {
        label: 'Connector 1bedc50d',
        detail: 'cloudflared 2026.8.0 · AMS01, FRA06, FRA08',
        value: '4 connections',
      },
    ],
  });
  expect(JSON.stringify(healthy)).not.toContain('192.0.2.9');
  services.routes[TUNNEL].result.status = 'down';
  services.routes[`${TUNNEL}/connections`].result = [];
  expect(await card('tunnel-health')).toMatchObject({
    stats: { Connections: '0' },
    rows: [{ value: 'down', tone: 'error' }],
  });
  expect(await connection('tunnel').health()).toEqual({
    up: false,
    error: 'It has no connection to Cloudflare.',
  });
  services.routes[TUNNEL] = withStatus(403, {
    success: false,
    errors: [{ code: 10000, message: 'Authentication error' }],
    result: null,
  });
  expect((await card('tunnel-health')).error).toBe('Cloudflare says: Authentication error');
});

test.each([
  [200, 4, 'healthy'],
  [200, 2, 'degraded'],
  [503, 0, 'down'],
])('cloudflared that answers %i with %i connections is %s', async (status, readyConnections, value) => {
  services.routes['/cloudflared/ready'] = withStatus(status, { status, readyConnections });
  const options = { url: `${services.url}/cloudflared/ready`, secretName: undefined };
  expect((await card('tunnel-health', options)).rows).toMatchObject([{ value }]);
});

test('storage lists the fullest disk first, and network rates are in bits', async () => {
  expect((await card('storage-overview')).rows[0]).toEqual({
    label: '/tank',
    detail: '3.38 TiB of 3.64 TiB',
    value: '93%',
    tone: 'error',
    progress: 0.93,
  });
  expect((await card('network-status')).rows).toEqual([
    { label: 'eth0', detail: 'In 10 Mbit/s · Out 32 kbit/s' },
    { label: 'wg0', detail: 'In – · Out –' },
  ]);
});

test('a speed test shows its result, its failure, or that there is none', async () => {
  const latest = '/speedtest/api/v1/results/latest';
  expect((await card('speedtest')).stats).toEqual({ Down: '910 Mbit/s', Up: '40 Mbit/s', Ping: '19 ms' });
  expect((await card('speedtest')).rows[0].detail).toMatch(/^Jan 1, 2026, 9:04\sPM EST$/);
  services.routes[latest] = {
    data: { status: 'failed', ping: null, download: null, upload: null, data: [], created_at: '2026-01-02' },
  };
  expect(await card('speedtest')).toMatchObject({
    rows: [{ detail: "2026-01-02, by the tracker's clock", value: 'failed', tone: 'error' }],
  });
  delete services.routes[latest];
  expect((await card('speedtest')).empty).toMatch(/^No result/);
});

test('Plex shows what plays, from the address of its web app too', async () => {
  expect(await card('plex', { url: `${services.url}/plex/web/index.html#!/` })).toMatchObject({
    stats: { Streams: '1', Transcoding: '1' },
    rows: [{ label: 'A Series: Pilot', detail: 'Test Viewer · Plex Web', progress: 0.25 }],
  });
  services.routes['/plex/status/sessions'].MediaContainer.Metadata[0].TranscodeSession.audioDecision = 'copy';
  expect((await card('plex')).stats).toEqual({ Streams: '1', Transcoding: '0' });
  services.routes['/plex/status/sessions'] = { MediaContainer: { size: 0 } };
  expect(await card('plex')).toMatchObject({ stats: { Streams: '0' }, rows: [] });
});

test.each(['plex', 'tautulli'])('%s does not tell a demo who is watching', async (id) => {
  expect(JSON.stringify(await card(id))).toContain('Test Viewer');
  expect(JSON.stringify(await card(id, { role: 'demo' }))).not.toContain('Test Viewer');
});

test('Tautulli reads numbers sent as text, and errors sent with the status 200', async () => {
  expect(await card('tautulli')).toMatchObject({
    stats: { Streams: '1', Bandwidth: '25.3 Mbit/s' },
    rows: [{ progress: 0.4 }],
  });
  services.routes['/tautulli/api/v2'] = {
    response: { result: 'error', message: `Invalid apikey ${SECRETS.SERVICE_TAUTULLI}`, data: {} },
  };
  expect((await card('tautulli')).error).toBe('Tautulli says: Invalid apikey …');
  services.routes['/tautulli/api/v2'] = { response: { result: 'success', data: {} } };
  expect((await card('tautulli')).error).toBe('Tautulli cannot reach Plex.');
});

test.each([
  [400, 'Unknown command: get_activity.', 'Tautulli says: Unknown command: get_activity.'],
  [400, null, 'Tautulli cannot reach Plex.'],
  [401, 'Invalid apikey', 'Tautulli says: Invalid apikey'],
  [404, 'API not enabled', 'Tautulli says: API not enabled'],
])("Tautulli's reason for a %i is shown: %s", async (status, message, error) => {
  services.routes['/tautulli/api/v2'] = withStatus(status, {
    response: { result: 'error', message, data: {} },
  });
  expect((await card('tautulli')).error).toBe(error);
});

test('Audiobookshelf sums each library, an empty one too', async () => {
  expect((await card('audiobookshelf')).rows).toEqual([
    { label: 'Books', detail: '100 h · 5 GB', value: '12 books' },
    { label: 'Shows', detail: '0 h · 0 B', value: '0 podcasts' },
  ]);
});

test('ruTorrent passes the CSRF check, sums its rates, and lists errors and what is unfinished', async () => {
  expect(await card('rutorrent')).toMatchObject({
    stats: { Torrents: '3', Down: '2.5 MiB/s', Up: '50 KiB/s', Errors: '1' },
    rows: [
      {
        label: 'gone.iso',
        detail: 'Tracker: [Failure reason "Unregistered at tracker.example"]',
        tone: 'error',
      },
      { label: 'linux.iso', value: '25%' },
    ],
  });
  services.routes['/rutorrent/plugins/httprpc/action.php'] = { t: [], cid: 0 };
  expect((await card('rutorrent')).stats.Torrents).toBe('0');
});

test('one service that fails leaves the others in its widget', async () => {
  const both = [connection('docker', { url: `${services.url}/nothing/` }), connection('docker')];
  const [broken, working] = await loadCards(find('widget', 'docker-containers'), { services: both });
  expect(broken.error).toBe('It answered HTTP 404.');
  expect(working.rows).toHaveLength(4);
});

test('a long list is cut, and says so', async () => {
  const list = services.routes['/docker/containers/json'];
  list.push(...Array.from({ length: 60 }, () => list[1]));
  expect((await card('docker-containers')).rows.slice(50)).toEqual([{ label: 'And 14 more' }]);
});
