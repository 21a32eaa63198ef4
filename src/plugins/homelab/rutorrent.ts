import * as z from 'zod';
import {
  count,
  OPTIONAL_PASSWORD,
  percent,
  scaled,
  sum,
  type Connection,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';
import { numeric } from './numeric.ts';

// httprpc answers with bare lists, in the order in which its action.php asks rTorrent for the fields.
const torrent = z
  .array(z.unknown())
  .transform((row): Record<string, unknown> => {
    return { started: row[3], name: row[4], size: row[5], done: row[8], up: row[11], down: row[12] };
  })
  .pipe(
    z.object({
      started: numeric,
      name: z.string(),
      size: numeric,
      done: numeric,
      up: numeric,
      down: numeric,
    }),
  );

// PHP writes an empty map as [].
const reply = z.object({ t: z.union([z.record(z.string(), torrent), z.tuple([])]) });

async function torrents(service: Connection) {
  const { t } = await service.json('plugins/httprpc/action.php', reply, { form: { mode: 'list' } });
  return Object.values(t);
}

export const rutorrent: ServiceKind = {
  id: 'rutorrent',
  label: 'ruTorrent',
  urlHint: 'The web interface, with its httprpc plugin on.',
  secret: OPTIONAL_PASSWORD,
  check: torrents,
};

export const rutorrentWidget: Widget = {
  id: 'rutorrent',
  title: 'ruTorrent',
  description: 'Transfer rates and unfinished downloads.',
  category: 'Media',
  kinds: ['rutorrent'],
  async loadEach(service) {
    const all = await torrents(service);
    return {
      stats: [
        { label: 'Torrents', value: count(all.length) },
        {
          label: 'Down',
          value: scaled(
            sum(all, ({ down }) => down),
            'B/s',
          ),
        },
        {
          label: 'Up',
          value: scaled(
            sum(all, ({ up }) => up),
            'B/s',
          ),
        },
      ],
      rows: all
        .filter(({ done, size }) => done < size)
        .sort((a, b) => b.down - a.down)
        .map(({ name, started, size, done, down }) => ({
          label: name,
          detail: `${scaled(size, 'B')} · ${started ? scaled(down, 'B/s') : 'stopped'}`,
          value: percent(done / size),
          progress: done / size,
        })),
      empty: 'Nothing is downloading.',
    };
  },
};
