import satisfies from 'semver/functions/satisfies.js';
import validVersion from 'semver/functions/valid.js';
import validRange from 'semver/ranges/valid.js';
import * as z from 'zod';
import { CAPABILITIES } from '../../../lib/catalog/plugin-settings.ts';
import type { Plugin } from './types.ts';

/** Earlier releases whose plugins still run unchanged. A range such as ^0.1.0 leaves out 0.2.0. */
const COMPATIBLE_RELEASES = ['0.1.0'];

const definition = z.object({
  id: z.string().regex(/^[a-z\d][a-z\d._-]*$/, 'expected lower-case letters, digits and dashes'),
  name: z.string().min(1),
  version: z.string().refine(validVersion, 'expected a version such as 1.0.0'),
  requires: z.string().refine(validRange, 'expected a range such as ^0.1.0').optional(),
  capabilities: z.array(z.enum(CAPABILITIES)),
  initialize: z.custom((value) => typeof value === 'function', 'expected a function'),
});

export function describeIssues({ issues }: z.ZodError): string {
  return issues
    .map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message))
    .join('; ');
}

export const fitsOrrery = (requires: string | undefined, orreryVersion: string) =>
  [orreryVersion, ...COMPATIBLE_RELEASES].some((version) =>
    satisfies(version, requires ?? '*', { includePrerelease: true }),
  );

/** Throws the reason why a plugin cannot start on this version of Orrery. Returns its config, defaults filled in. */
export function checkPlugin(plugin: Plugin, orreryVersion: string, config: unknown = {}): unknown {
  const shape = definition.safeParse(plugin);
  if (!shape.success) throw new Error(`It is not a valid plugin (${describeIssues(shape.error)}).`);
  if (!fitsOrrery(plugin.requires, orreryVersion)) {
    throw new Error(`It needs Orrery ${plugin.requires}, and this is ${orreryVersion}.`);
  }
  const parsed = plugin.config?.safeParse(config);
  if (parsed?.error) throw new Error(`Its config is not valid (${describeIssues(parsed.error)}).`);
  return parsed ? parsed.data : config;
}
