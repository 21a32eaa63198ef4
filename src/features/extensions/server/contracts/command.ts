import * as z from 'zod';
import type { Catalog } from '../../../../lib/catalog/catalog.ts';
import type { User } from '../../../../lib/platform/user.ts';
import type { Restricted } from './restricted.ts';

export const commandResult = z.object({
  message: z.string(),
  level: z
    .enum(['success', 'warning'])
    .optional()
    .meta({ description: '`success`, unless it says otherwise.' }),
  href: z.string().optional().meta({ description: 'Where to see the outcome.' }),
  next: z
    .unknown()
    .optional()
    .meta({ description: 'Long work is done in batches: the command is run again with this as its input.' }),
  progress: z.object({ done: z.number(), total: z.number() }).optional(),
  announce: z.boolean().optional().meta({ description: 'Every member is notified of this result.' }),
});

export type CommandResult = z.infer<typeof commandResult>;

export const formField = z.object({
  name: z.string().meta({ description: 'Its key in the input. Empty where the field is the whole input.' }),
  label: z.string(),
  hint: z.string().optional(),
  type: z.enum(['text', 'number', 'switch', 'choice', 'list', 'date', 'json']),
  required: z.boolean().optional(),
  choices: z.array(z.union([z.string(), z.number()])).optional(),
  initial: z.unknown().optional(),
});

export type FormField = z.infer<typeof formField>;

export interface CommandContext {
  user: User;
  catalog: Catalog;
}

export interface Command<Input = unknown> extends Restricted {
  id: string;
  title: string;
  /** What to type in the palette, such as "/run probe". */
  phrase: string;
  input?: z.ZodType<Input>;
  /** What to ask for first. By default the fields of `input`, if it cannot do without them. */
  form?: FormField[];
  run(input: Input, context: CommandContext): CommandResult | Promise<CommandResult>;
}
