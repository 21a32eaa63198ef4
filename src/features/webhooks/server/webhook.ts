import * as z from 'zod';

const eventType = z.enum([
  'entry.published',
  'entry.changed',
  'entry.removed',
  'draft.saved',
  'draft.deleted',
]);

export type EventType = z.infer<typeof eventType>;

const url = z
  .string()
  .trim()
  .max(2000)
  .superRefine((value, context) => {
    const parsed = /^https?:\/\//i.test(value) ? URL.parse(value) : null;
    if (!parsed) context.addIssue('Enter an address that starts with https:// or http://.');
    else if (parsed.username || parsed.password)
      context.addIssue('Leave the user and password out. The signature shows who is calling.');
  });

export const webhookInput = z.object({
  name: z.string().trim().min(1, 'Give the webhook a name.').max(80),
  url,
  events: z
    .array(eventType)
    .min(1, 'Choose at least one event.')
    .default(['entry.published', 'entry.changed', 'entry.removed'])
    .meta({ description: 'Those that start with `draft.` tell of hidden entries.' }),
  active: z.boolean().default(true),
});

export const webhookSchema = webhookInput.extend({ id: z.string() });

export const withSecret = webhookSchema.extend({
  secret: z.string().meta({ description: 'It signs each delivery, and is not shown again.' }),
});

export const deliverySchema = z.object({
  id: z.string().meta({ description: 'Its `webhook-id` header.' }),
  type: z.string(),
  body: z.string(),
  createdAt: z.number(),
  state: z.enum(['waiting', 'delivered', 'failed', 'cancelled']),
  dueAt: z.number().nullable().meta({ description: 'When it is tried next, at the earliest.' }),
  outdated: z.boolean().meta({ description: 'It is no longer true, so it cannot be sent again.' }),
  attempts: z.array(z.object({ at: z.number(), result: z.string() })),
});

export type WebhookInput = z.infer<typeof webhookInput>;

export type Webhook = z.infer<typeof webhookSchema>;

export type Delivery = z.infer<typeof deliverySchema>;
