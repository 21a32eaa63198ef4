import * as z from 'zod';
import {
  count,
  OPTIONAL_PASSWORD,
  percent,
  scaledBinary,
  sum,
  type Connection,
  type Row,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';
import { numeric } from './numeric.ts';

// httprpc answers with bare lists, in the order in which its action.php asks rTorrent for the fields.
const torrent = z
  .array(z.unknown())
  .transform((row): Record<string, unknown> => {
    return {
      started: row[3],
      name: row[4],
      size: row[5],
      done: row[8],
      up: row[11],
      down: row[12],
      message: row[29],
    };
  })
  .pipe(
    z.object({
      started: numeric,
      name: z.string(),
      size: numeric,
      done: numeric,
      up: numeric,
      down: numeric,
      message: z.string().default(''),
    }),
  );

// PHP writes an empty map as [].
const reply = z.object({ t: z.union([z.record(z.string(), torrent), z.tuple([])]) });

async function torrents(service: Connection) {
  const { t } = await service.json('plugins/httprpc/action.php', reply, { form: { mode: 'list' } });
  return Object.values(t);
}

type Torrent = z.infer<typeof torrent>;

/** ruTorrent counts every message as an error, but this one. */
const hasFailed = ({ message }: Torrent) => message !== '' && message !== 'Tracker: [Tried all trackers.]';

function errorRow({ name, message }: Torrent): Row {
  // A private tracker's address holds the member's passkey.
  const detail = message.replace(/\b(?:https?|udp):\/\/[^\s"'\]]+/gi, (url) => URL.parse(url)?.host ?? '…');
  return { label: name, detail: detail.slice(0, 200), value: 'error', tone: 'error' };
}

function downloadRow({ name, started, size, done, down }: Torrent): Row {
  return {
    label: name,
    detail: `${scaledBinary(size, 'B')} · ${started ? scaledBinary(down, 'B/s') : 'stopped'}`,
    value: percent(done / size),
    progress: done / size,
  };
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
  description: 'Transfer rates, errors and unfinished downloads.',
  category: 'Media',
  kinds: ['rutorrent'],
  async loadEach(service) {
    const all = await torrents(service);
    const failed = all.filter(hasFailed);
    const unfinished = all
      .filter((one) => one.done < one.size && !hasFailed(one))
      .sort((a, b) => b.down - a.down);
    const total = (rate: 'up' | 'down') => sum(all, (one) => one[rate]);
    return {
      stats: [
        { label: 'Torrents', value: count(all.length) },
        { label: 'Down', value: scaledBinary(total('down'), 'B/s') },
        { label: 'Up', value: scaledBinary(total('up'), 'B/s') },
        ...(failed.length > 0 ? [{ label: 'Errors', value: count(failed.length) }] : []),
      ],
      rows: [...failed.map(errorRow), ...unfinished.map(downloadRow)],
      empty: 'Nothing is downloading.',
    };
  },
};
