// All that passes between Orrery and a sandbox is JSON. The plugin shares its isolate with the code that answers, so
// nothing that comes back is trusted.
import * as z from 'zod';
import { CAPABILITIES } from '../../../../lib/catalog/plugin-settings.ts';
import { ROLES } from '../../../../lib/platform/user.ts';
import { formField } from '../contracts/command.ts';
import { CATEGORIES } from '../contracts/categories.ts';

const name = z.string().min(1).max(200);
const text = z.string().max(2000);
const restricted = { role: z.enum(ROLES).optional(), flag: name.optional() };
const panel = { id: name, component: name, ...restricted };

const listOf = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.array(z.object({ ...shape, methods: z.array(name) })).max(50);

/** A plugin as it describes itself. `methods` names the functions of each extension. */
export const description = z.object({
  id: name,
  name,
  version: name,
  description: text.optional(),
  capabilities: z.array(z.enum(CAPABILITIES)),
  extensions: z.object({
    processor: listOf({}),
    validator: listOf({}),
    changeHook: listOf({}),
    shortcode: listOf({
      name,
      aliases: z.array(name).optional(),
      description: text.default(''),
      arguments: z.array(z.object({ name, required: z.boolean().optional() })).optional(),
      content: z.enum(['markdown', 'verbatim']).optional(),
    }),
    styles: listOf({ classes: z.array(name).max(200), css: z.string().max(200_000).optional() }),
    widget: listOf({
      ...panel,
      component: name.optional(),
      title: name,
      description: text.default(''),
      category: z.enum(CATEGORIES).catch('Tools'),
    }),
    panel: listOf(panel),
    editorPanel: listOf({ ...panel, title: name }),
    command: listOf({
      id: name,
      title: name,
      phrase: name,
      form: z.array(formField).max(30).optional(),
      ...restricted,
    }),
    route: listOf({
      method: z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']).optional(),
      path: text.optional(),
      summary: text.default(''),
      ...restricted,
    }),
  }),
});

/** The extension points that work in the sandbox. */
export type Point = keyof z.infer<typeof description>['extensions'];

export const POINTS = Object.keys(description.shape.extensions.shape) as Point[];

/** One function of one extension, or with `start` the plugin's description. */
export type Call = { point: Point; index: number; method: string; args: unknown[] } | { point: 'start' };

/** An error with a `status` is a refusal that the plugin meant, and no fault of its own. */
export const outcome = z.object({
  value: z.unknown().optional(),
  error: z
    .object({
      message: z.string().transform((message) => message.slice(0, 500)),
      status: z.literal([400, 403, 404, 409, 413, 422, 429]).optional().catch(undefined),
      code: z
        .string()
        .regex(/^\w{1,50}$/)
        .optional()
        .catch(undefined),
      details: z
        .object({ fields: z.record(z.string().max(200), z.string().max(500)) })
        .optional()
        .catch(undefined),
    })
    .optional(),
});

/** The sandbox's one way out, which lasts for one call: `door('store.get', '["key"]')`. It answers with an `outcome`. */
export type Door = (method: string, args: string) => Promise<string>;

/** A request or a response on its way through the door. Its body is in base64. */
export interface Message {
  headers: [string, string][];
  body?: string;
}
