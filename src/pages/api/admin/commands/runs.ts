import * as z from 'zod';
import { findCommand, listCommands } from '../../../../features/extensions/server/commands/commands.ts';
import { commandResult } from '../../../../features/extensions/server/contracts/command.ts';
import { defineEndpoint } from '../../../../lib/platform/http/endpoint.ts';
import { commandRuns } from '../../../../plugin-api/command-runs.ts';

const query = z.object({ plugin: z.string().optional().meta({ description: "Only this plugin's." }) });

export const GET = defineEndpoint({
  summary: 'The commands that are running in the background',
  query,
  response: z.object({ runs: z.array(commandResult.pick({ progress: true }).extend({ id: z.string() })) }),
  async handle({ user, query: { plugin } }) {
    const [runs, open] = await Promise.all([commandRuns(), listCommands(user, plugin)]);
    return {
      runs: runs
        .filter((run) => open.some(({ id }) => id === run.id))
        .map(({ id, progress }) => ({ id, progress })),
    };
  },
});

export const DELETE = defineEndpoint({
  summary: 'Stop a running command after its present batch',
  query: query.extend({ id: z.string() }),
  response: z.object({}),
  async handle({ user, query: { id, plugin } }) {
    await findCommand(id, user, plugin);
    await commandRuns({ cancel: id });
    return {};
  },
});
