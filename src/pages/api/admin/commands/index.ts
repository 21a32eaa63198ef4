import * as z from 'zod';
import { listCommands } from '../../../../features/extensions/server/commands/commands.ts';
import { commandResult, formField } from '../../../../features/extensions/server/contracts/command.ts';
import { defineEndpoint } from '../../../../lib/platform/http/endpoint.ts';
import { runCommand } from '../../../../plugin-api/command-runs.ts';

const query = z.object({ plugin: z.string().optional().meta({ description: "Only this plugin's." }) });

export const GET = defineEndpoint({
  summary: "The plugins' commands that the caller may run",
  query,
  response: z.object({
    commands: z.array(
      z.object({
        id: z.string(),
        title: z.string(),
        phrase: z.string(),
        form: z.array(formField).optional().meta({ description: 'The input that it cannot do without.' }),
      }),
    ),
  }),
  handle: async ({ user, query: { plugin } }) => ({ commands: await listCommands(user, plugin) }),
});

export const POST = defineEndpoint({
  summary: 'Run a command. While the answer has `next`, run it again with that as `input`',
  query,
  body: z.object({
    id: z.string(),
    input: z.unknown().optional(),
    background: z
      .boolean()
      .optional()
      .meta({ description: 'Orrery runs the further batches, and sends a notification at the end.' }),
  }),
  response: commandResult.extend({
    running: z.literal(true).optional().meta({ description: 'It goes on in the background.' }),
  }),
  handle: ({ body, user, query: { plugin } }) => runCommand(body, user, plugin),
});
