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

const containers = (service: Connection) => service.json('containers/json?all=true', reply);

const WORST_FIRST = ['error', 'success', 'neutral'];

function toRow({ Id, Names, Image, State, Status }: z.infer<typeof reply>[number]): Row {
  // A failing health check shows only in the status text: "Up 2 hours (unhealthy)".
  const state = Status.includes('(unhealthy)') ? 'unhealthy' : State;
  const failing = ['unhealthy', 'restarting', 'dead'].includes(state);
  return {
    label: Names?.[0]?.replace(/^\//, '') ?? Id.slice(0, 12),
    detail: joined(Image, Status),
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
