import * as z from 'zod';
import {
  bearer,
  count,
  counted,
  joined,
  scaled,
  type Connection,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';

/** Each library takes a call of its own. */
const MOST_LIBRARIES = 8;

const list = z.object({
  libraries: z.array(z.object({ id: z.string(), name: z.string(), mediaType: z.string() })),
});

// The sums of an empty library are null.
const stats = z.object({
  totalItems: z.number(),
  totalDuration: z.number().nullish(),
  totalSize: z.number().nullish(),
});

const libraries = async (service: Connection) => (await service.json('api/libraries', list)).libraries;

export const audiobookshelf: ServiceKind = {
  id: 'audiobookshelf',
  label: 'Audiobookshelf',
  urlHint: 'The web interface.',
  secret: bearer('an API key'),
  check: libraries,
};

export const audiobookshelfWidget: Widget = {
  id: 'audiobookshelf',
  title: 'Audiobookshelf',
  description: 'Your libraries of books and podcasts.',
  category: 'Media',
  kinds: ['audiobookshelf'],
  async loadEach(service) {
    const rows = (await libraries(service)).map(async ({ id, name, mediaType }, index) => {
      if (index >= MOST_LIBRARIES) return { label: name };
      const path = `api/libraries/${encodeURIComponent(id)}/stats`;
      const { totalItems, totalDuration, totalSize } = await service.json(path, stats);
      return {
        label: name,
        detail: joined(`${count(Math.round((totalDuration ?? 0) / 3600))} h`, scaled(totalSize ?? 0, 'B')),
        value: counted(totalItems, mediaType === 'podcast' ? 'podcast' : 'book'),
      };
    });
    return { rows: await Promise.all(rows), empty: 'No libraries.' };
  },
};
