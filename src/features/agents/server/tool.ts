import type { CallToolResult, McpServer } from '@modelcontextprotocol/server';
import type * as z from 'zod';
import type { User } from '../../../lib/platform/user.ts';
import { validate } from '../../../lib/platform/http/endpoint.ts';
import { toHttpError } from '../../../lib/platform/http/http-error.ts';

interface Tool<Input> {
  name: string;
  description: string;
  /** `add` leaves every existing entry as it is. */
  effect: 'read' | 'add' | 'change';
  input: z.ZodType<Input>;
  run(input: Input, user: User): object | Promise<object>;
}

const asResult = (value: object): CallToolResult => ({
  content: [{ type: 'text', text: JSON.stringify(value) }],
  structuredContent: { ...value },
});

/** The SDK lists the schema, but lets everything through: its own refusal would be plain text. */
const unchecked = (schema: z.ZodType) => ({
  '~standard': { ...schema['~standard'], validate: (value: unknown) => ({ value }) },
});

/** Returns what adds the tool to a user's server. A failure reaches the agent as the API would word it. */
export function defineTool<Input>({ name, description, effect, input, run }: Tool<Input>) {
  const annotations = { readOnlyHint: effect === 'read', destructiveHint: effect === 'change' };
  return (server: McpServer, user: User): void => {
    server.registerTool(name, { description, inputSchema: unchecked(input), annotations }, async (given) => {
      try {
        return asResult(await run(validate(input, given), user));
      } catch (error) {
        const { code, message, details } = toHttpError(error);
        return { ...asResult({ error: { code, message, details } }), isError: true };
      }
    });
  };
}
