import * as z from 'zod';
import {
  count,
  joined,
  OPTIONAL_PASSWORD,
  type Connection,
  type Row,
  type ServiceKind,
  type Widget,
} from 'orrery/plugin';

const reply = z.array(
  z.object({
    Id: z.string(),
    Names: z.array(z.string()).nullish(),
    Image: z.string(),
    State: z.string().toLowerCase(),
    Status: z.string(),
  }),
);

type Container = z.infer<typeof reply>[number];

const containers = (service: Connection) => service.json('containers/json?all=true', reply);

const WORST_FIRST = ['error', 'success', 'neutral'];

/** Success, and the signals with which a person stops a container: SIGINT and SIGTERM. */
const CLEAN_EXITS = ['0', '130', '143'];

/** Only the status text has these: "Up 2 hours (unhealthy)", "Exited (137) 5 minutes ago". */
function stateOf({ State, Status }: Container): string {
  if (State === 'running' && Status.includes('(unhealthy)')) return 'unhealthy';
  const code = /^Exited \((-?\d+)\)/i.exec(Status)?.[1];
  return code && !CLEAN_EXITS.includes(code) ? 'crashed' : State;
}

/** A container that another links to is also listed under that one's alias for it, as "/web/db". */
function nameOf({ Id, Names }: Container): string {
  const names = (Names ?? []).map((name) => name.replace(/^\//, ''));
  return names.find((name) => !name.includes('/')) ?? names[0] ?? Id.slice(0, 12);
}

function toRow(container: Container): Row {
  const state = stateOf(container);
  const failing = ['unhealthy', 'restarting', 'dead', 'crashed'].includes(state);
  return {
    label: nameOf(container),
    detail: joined(container.Image, container.Status),
    value: state,
    tone: failing ? 'error' : state === 'running' ? 'success' : 'neutral',
  };
}

export const docker: ServiceKind = {
  id: 'docker',
  label: 'Docker',
  urlHint: 'A read-only proxy of the Engine API, never the open socket.',
  secret: OPTIONAL_PASSWORD,
  check: containers,
};

export const dockerWidget: Widget = {
  id: 'docker-containers',
  title: 'Containers',
  description: 'Docker containers and their state.',
  category: 'Infrastructure',
  kinds: ['docker'],
  async loadEach(service) {
    const all = await containers(service);
    const running = all.filter(({ State }) => State === 'running').length;
    return {
      stats: [
        { label: 'Running', value: count(running) },
        { label: 'Not running', value: count(all.length - running) },
      ],
      rows: all.map(toRow).sort((a, b) => WORST_FIRST.indexOf(a.tone!) - WORST_FIRST.indexOf(b.tone!)),
      empty: 'No containers.',
    };
  },
};
