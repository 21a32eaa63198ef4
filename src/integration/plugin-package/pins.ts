import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pinMismatch, type Seal } from '../../lib/catalog/plugin-pin.ts';
import { PLUGINS_FILE, readPluginSettings, type PluginSettings } from '../../lib/catalog/plugin-settings.ts';
import type { Fault } from '../../lib/document/read-entry.ts';

export function pluginSettingsIn(site: string): PluginSettings {
  const file = join(site, PLUGINS_FILE);
  return existsSync(file) ? readPluginSettings(readFileSync(file)).plugins : {};
}

/** A mistake in the settings, if it could hide from a build that a plugin is pinned or sandboxed. */
export function doubtIn(site: string): Fault | undefined {
  const file = join(site, PLUGINS_FILE);
  const bytes = existsSync(file) && readFileSync(file);
  // UTF-16 has a zero beside each letter.
  const guards = bytes && /\bpin\b|sandbox/i.test(bytes.toString('latin1').replaceAll('\0', ''));
  return guards ? readPluginSettings(bytes).faults[0] : undefined;
}

/** The plugins that a build bundles for the sandbox, and leaves out of the Worker's own code. */
export function sandboxedIn(site: string): string[] {
  return Object.entries(pluginSettingsIn(site)).flatMap(([id, { sandboxed }]) => (sandboxed ? id : []));
}

/** Stops a build that would bundle a plugin, even one that is off, whose files are not those that the site pins. */
export function refuseMismatches(plugins: { id: string; origin: string; seal?: Seal }[], site: string): void {
  const stop = (...lines: string[]) => Object.assign(new Error(lines.join('\n')), { stack: '' });
  const doubt = doubtIn(site);
  if (doubt)
    throw stop(
      `${PLUGINS_FILE}:${doubt.line}: ${doubt.message}`,
      'Mend it first: it says which plugins are pinned or sandboxed.',
    );
  const settings = pluginSettingsIn(site);
  const refusals = plugins.flatMap(({ id, origin, seal }) => {
    const mismatch = pinMismatch(settings[id]?.pin, seal);
    return mismatch ? `The plugin ${origin} is refused: ${mismatch}` : [];
  });
  if (refusals.length === 0) return;
  const advice = 'Run "npm ci" to get the files back. To accept other files, use "orrery plugin add".';
  throw stop(...refusals, advice);
}
