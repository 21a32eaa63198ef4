import * as z from 'zod';
import { defineEndpoint } from '../../../lib/http/endpoint.ts';
import { findSecrets } from '../../../lib/secrets/find-secrets.ts';
import { removalSchema } from '../../../lib/secrets/removal.ts';
import { sanitize } from '../../../lib/secrets/sanitize.ts';
import { siteRules } from '../../../lib/secrets/site-rules.ts';
import { SECRET_KINDS } from '../../../lib/secrets/types.ts';

const finding = z.object({
  kind: z.enum(SECRET_KINDS),
  label: z.string(),
  start: z.number(),
  end: z.number(),
  line: z.number(),
});

export const POST = defineEndpoint({
  summary: 'Find the secrets in a text, and replace them. Nothing is stored.',
  body: z.object({ text: z.string().max(2_000_000, 'The text is over the limit of 2,000,000 characters.') }),
  response: z.object({
    secrets: z.array(finding).meta({ description: "Credentials, and matches of the site's patterns." }),
    text: z.string(),
    removed: z.array(removalSchema),
  }),
  async handle({ body: { text } }) {
    const rules = await siteRules();
    return { secrets: findSecrets(text, rules), ...sanitize(text, rules) };
  },
});
