import validRange from 'semver/ranges/valid.js';
import * as z from 'zod';
import { CAPABILITIES, readHost } from '../../../../lib/catalog/plugin-settings.ts';

/** Text from a stranger, which must not move a terminal's cursor or turn a line around. */
export const plainText = z
  .string()
  .transform((text) => text.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim());

const host = z.string().transform((given, context) => {
  try {
    return readHost(given.trim());
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message.replace(/\.$/, '') });
    return z.NEVER;
  }
});

/** What a plugin asks of a site, in its manifest and in a directory. It can be read without running the plugin. */
export const needs = {
  capabilities: z.array(z.string().trim().toLowerCase().pipe(z.enum(CAPABILITIES))).optional(),
  hosts: z.array(host).optional(),
  requires: plainText.refine(validRange, 'expected a range such as ^0.2.0').optional(),
};
