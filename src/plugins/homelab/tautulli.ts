import * as z from 'zod';
import { count, joined, scaled, type Connection, type ServiceKind, type Widget } from 'orrery/plugin';
import { numeric } from './numeric.ts';

const activity = z.object({
  stream_count: numeric,
  stream_count_transcode: numeric,
  /** In kbit/s. */
  total_bandwidth: numeric,
  sessions: z.array(
    z.object({
      full_title: z.string(),
      friendly_name: z.string().nullish(),
      quality_profile: z.string().nullish(),
      state: z.string(),
      progress_percent: numeric,
    }),
  ),
});

// A failure has its reason in the body, and in older versions the status 200.
const reply = z.object({
  response: z.discriminatedUnion('result', [
    z.object({ result: z.literal('success'), data: z.union([activity, z.strictObject({})]) }),
    z.object({ result: z.literal('error'), message: z.string().nullish() }),
  ]),
});

async function currentActivity(service: Connection) {
  const { response } = await service.json('api/v2?cmd=get_activity', reply, {
    explained: [400, 401, 404, 500],
  });
  if (response.result === 'error' && response.message)
    throw new Error(`Tautulli says: ${response.message}`.slice(0, 200));
  // With no answer from Plex, the command returns nothing, which its API sends as an error without a message.
  if (response.result === 'error' || !('sessions' in response.data))
    throw new Error('Tautulli cannot reach Plex.');
  return response.data as z.infer<typeof activity>;
}

export const tautulli: ServiceKind = {
  id: 'tautulli',
  label: 'Tautulli',
  urlHint: 'The web interface, with its HTTP root if it has one.',
  secret: { hint: 'the API key', required: true, send: (apikey) => ({ query: { apikey } }) },
  root: (url) => url.replace(/\/(?:home|api\/v2)\/?$/, ''),
  check: currentActivity,
};

export const tautulliWidget: Widget = {
  id: 'tautulli',
  title: 'Tautulli',
  description: 'Streams and their bandwidth.',
  category: 'Media',
  kinds: ['tautulli'],
  async loadEach(service, { user }) {
    const { stream_count, stream_count_transcode, total_bandwidth, sessions } =
      await currentActivity(service);
    return {
      stats: [
        { label: 'Streams', value: count(stream_count) },
        { label: 'Transcoding', value: count(stream_count_transcode) },
        { label: 'Bandwidth', value: scaled(total_bandwidth * 1000, 'bit/s') },
      ],
      rows: sessions.map((session) => ({
        label: session.full_title,
        detail: joined(
          ['member', 'admin'].includes(user.role) && session.friendly_name,
          session.quality_profile,
        ),
        value: session.state,
        tone: session.state === 'playing' ? 'success' : 'neutral',
        progress: session.progress_percent / 100,
      })),
      empty: 'Nothing is playing.',
    };
  },
};
