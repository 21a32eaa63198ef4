import * as z from 'zod';
import { count, joined, type Connection, type ServiceKind, type Widget } from 'orrery/plugin';
import { numeric } from './numeric.ts';

// `Metadata` is left out while nothing plays.
const reply = z.object({
  MediaContainer: z.object({
    Metadata: z
      .array(
        z.object({
          title: z.string(),
          grandparentTitle: z.string().optional(),
          viewOffset: numeric.default(0),
          duration: numeric.optional(),
          User: z.object({ title: z.string().optional() }).optional(),
          Player: z.object({ product: z.string().optional(), state: z.string().optional() }).optional(),
          TranscodeSession: z
            .object({ videoDecision: z.string().optional(), audioDecision: z.string().optional() })
            .optional(),
        }),
      )
      .default([]),
  }),
});

const sessions = (service: Connection) => service.json('status/sessions', reply);

export const plex: ServiceKind = {
  id: 'plex',
  label: 'Plex',
  urlHint: 'The media server, usually on port 32400.',
  secret: {
    hint: "the owner's X-Plex-Token",
    required: true,
    send: (token) => ({ headers: { 'x-plex-token': token } }),
  },
  root: (url) => url.replace(/\/web(?:\/.*)?$/, ''),
  check: sessions,
};

export const plexWidget: Widget = {
  id: 'plex',
  title: 'Plex',
  description: 'What is playing now.',
  category: 'Media',
  kinds: ['plex'],
  async loadEach(service, { user }) {
    const playing = (await sessions(service)).MediaContainer.Metadata;
    // A direct stream has a TranscodeSession too, whose decisions are "copy".
    const transcoding = playing.filter(({ TranscodeSession: session }) =>
      [session?.videoDecision, session?.audioDecision].includes('transcode'),
    );
    return {
      stats: [
        { label: 'Streams', value: count(playing.length) },
        { label: 'Transcoding', value: count(transcoding.length) },
      ],
      rows: playing.map(({ title, grandparentTitle, viewOffset, duration, User, Player }) => ({
        label: grandparentTitle ? `${grandparentTitle}: ${title}` : title,
        detail: joined(['member', 'admin'].includes(user.role) && User?.title, Player?.product),
        value: Player?.state,
        tone: Player?.state === 'playing' ? 'success' : 'neutral',
        progress: duration ? viewOffset / duration : undefined,
      })),
      empty: 'Nothing is playing.',
    };
  },
};
