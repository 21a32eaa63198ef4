import { connect } from 'node:net';
import { median, report, show } from './report.ts';

const CONNECTIONS = 8;
// Many short rounds: a machine's speed drifts from one second to the next.
const ROUNDS = 101;
const WARM_UP = 10;
const ROUND_MS = 200;
const LAST_CHUNK = '\r\n0\r\n\r\n';

/** Asks again as each answer ends. It reads no body, so the client takes as little of the machine as it can. */
function keepAsking({ hostname, port, host, pathname, search }: URL, until: number): Promise<number> {
  const request = `GET ${pathname}${search} HTTP/1.1\r\nHost: ${host}\r\n\r\n`;
  return new Promise((resolve, reject) => {
    let answers = 0;
    let left: number | undefined;
    let tail = '';
    const socket = connect({ host: hostname, port: Number(port), noDelay: true }, () =>
      socket.write(request),
    );
    socket.on('error', reject).on('data', (chunk: Buffer) => {
      if (left === undefined) {
        const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4);
        if (!head.startsWith('HTTP/1.1 200'))
          socket.destroy(new Error(`${pathname} answered ${head.slice(0, 40)}`));
        left = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? Infinity);
      }
      left -= chunk.length;
      if (left === Infinity)
        tail = (tail + chunk.toString('latin1', Math.max(chunk.length - 7, 0))).slice(-7);
      if (left > 0 && tail !== LAST_CHUNK) return;
      [left, tail] = [undefined, ''];
      answers++;
      if (performance.now() < until) socket.write(request);
      else socket.end(() => resolve(answers));
    });
  });
}

async function rateOf(url: string): Promise<number> {
  const started = performance.now();
  const counts = await Promise.all(
    Array.from({ length: CONNECTIONS }, () => keepAsking(new URL(url), started + ROUND_MS)),
  );
  return (counts.reduce((sum, count) => sum + count) * 1000) / (performance.now() - started);
}

/**
 * A page's rate against the floor's, in alternating rounds. The first ones only warm both up. The floor has the page's own
 * path, since what the preview's asset router spends on a request depends on the path.
 */
export async function reportRate(measure: string, url: string, atLeast?: number): Promise<void> {
  const { length } = await (await fetch(url)).bytes();
  const rounds: [page: number, floor: number][] = [];
  for (let round = 0; round < WARM_UP + ROUNDS; round++)
    rounds.push([await rateOf(url), await rateOf(`${url}?floor=${length}`)]);
  const of = (pick: (round: [number, number]) => number) => median(rounds.slice(WARM_UP).map(pick));
  const note = `${show(of(([page]) => page))} against ${show(of(([, floor]) => floor))} a second, ${show(length / 1000)} kB`;
  report(
    measure,
    of(([page, floor]) => page / floor),
    '',
    atLeast ? { atLeast } : undefined,
    note,
  );
}
