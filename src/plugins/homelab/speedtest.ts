import * as z from 'zod';
import { bearer, scaled, type Connection, type ServiceKind, type Widget } from 'orrery/plugin';

// The speeds are in bytes a second, and null for a test that failed or is under way.
const reply = z.object({
  data: z
    .object({
      status: z.string(),
      ping: z.number().nullish(),
      download: z.number().nullish(),
      upload: z.number().nullish(),
      // In the tracker's own APP_TIMEZONE, which it does not name. The test's raw result has a time with a zone.
      created_at: z.string(),
      data: z
        .object({ timestamp: z.iso.datetime({ offset: true }) })
        .optional()
        .catch(undefined),
    })
    .nullable(),
});

const latest = (service: Connection) =>
  service.json('api/v1/results/latest', reply, { ifMissing: { data: null } });

/** "Jan 2, 2026, 3:04 AM EST". */
function clock(timestamp: string, timeZone: string): string {
  const day = { year: 'numeric', month: 'short', day: 'numeric' } as const;
  return new Date(timestamp).toLocaleString('en', {
    ...day,
    hour: 'numeric',
    minute: '2-digit',
    timeZone,
    timeZoneName: 'short',
  });
}

export const speedtest: ServiceKind = {
  id: 'speedtest',
  label: 'Speedtest Tracker',
  urlHint: 'The web interface.',
  secret: bearer('an API token that may read results'),
  // Unlike the latest result, the list is there before the first test, so a 404 does mean a wrong address.
  check: (service) => service.json('api/v1/results', z.object({ data: z.array(z.unknown()) })),
};

export const speedtestWidget: Widget = {
  id: 'speedtest',
  title: 'Speed test',
  description: "Speedtest Tracker's latest result.",
  category: 'Infrastructure',
  kinds: ['speedtest'],
  async loadEach(service, { catalog }) {
    const { data } = await latest(service);
    if (!data) return { rows: [], empty: 'No result was found. Run a test in Speedtest Tracker.' };
    const { status, ping, download, upload, created_at, data: raw } = data;
    const detail = raw
      ? clock(raw.timestamp, catalog.site.timeZone)
      : `${created_at}, by the tracker's clock`;
    const tone = status === 'completed' ? 'success' : status === 'failed' ? 'error' : 'neutral';
    return {
      stats: [
        ...(download == null ? [] : [{ label: 'Down', value: scaled(download * 8, 'bit/s') }]),
        ...(upload == null ? [] : [{ label: 'Up', value: scaled(upload * 8, 'bit/s') }]),
        ...(ping == null ? [] : [{ label: 'Ping', value: `${Math.round(ping)} ms` }]),
      ],
      rows: [{ label: 'Latest test', detail, value: status, tone }],
    };
  },
};
