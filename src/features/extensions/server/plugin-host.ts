import { pinMismatch } from '../../../lib/catalog/plugin-pin.ts';
import type { Capability, PluginSettings } from '../../../lib/catalog/plugin-settings.ts';
import { within } from '../../../lib/store/deadline.ts';
import { pluginAddress } from '../plugin-address.ts';
import { CAPABILITY_OF, type ExtensionPoint } from './capabilities.ts';
import { messageOf, inTime } from './failure.ts';
import {
  inForce,
  type InstalledPlugin,
  type PluginFlag,
  type Runtime,
  type SandboxCode,
} from './installed.ts';
import type { PluginRegistry, Provided } from './registry.ts';
import type { Plugin, PluginStatus } from './types.ts';

const LOAD_SECONDS = 15;

const idle = (id: string, state: 'off' | 'failed', error?: string): PluginStatus => {
  return { id, name: id, state, error, granted: [], withheld: [] };
};

/**
 * The installed plugins under one version of the site's settings. A plugin is loaded when one of the capabilities
 * that the site allows it is first needed, so a reader's request never loads one that only serves the admin.
 */
export class PluginHost {
  readonly settings: PluginSettings;
  readonly #installed: InstalledPlugin[];
  readonly #orreryVersion: string;
  readonly #runtime?: Runtime;
  readonly #starts = new Map<string, Promise<PluginStatus>>();
  readonly #started = new Map<string, PluginStatus>();
  #registry?: PluginRegistry;

  constructor(
    installed: InstalledPlugin[],
    settings: PluginSettings,
    orreryVersion: string,
    runtime?: Runtime,
  ) {
    this.#installed = installed;
    this.#orreryVersion = orreryVersion;
    this.#runtime = runtime;
    const defaults = new Map(
      installed.flatMap(({ id, allowByDefault }) => (allowByDefault ? [[id, allowByDefault]] : [])),
    );
    const ids = [...defaults.keys(), ...Object.keys(settings)];
    this.settings = Object.fromEntries(ids.map((id) => [id, inForce(defaults.get(id), settings[id])]));
  }

  /** Whether it is in this build or in the settings. */
  knows(id: string): boolean {
    return Object.hasOwn(this.settings, id) || this.#find(id) !== undefined;
  }

  flags(): PluginFlag[] {
    return this.#enabled().flatMap(({ flags }) =>
      Object.entries(flags).map(([name, flag]) => ({ name, ...flag })),
    );
  }

  /** Where its pages are below `/admin/`, and its routes below `/api/admin/`. */
  addressOf(id: string): string {
    return pluginAddress(id, this.#find(id)?.builtIn);
  }

  /** From the manifests, so that drawing the sidebar starts no plugin. */
  pages() {
    return this.#allowed('ui').flatMap(({ id, pages = [] }) =>
      pages.map(({ path, role = 'member', ...page }) => {
        const href = ['/admin', this.addressOf(id), path].filter(Boolean).join('/');
        return { ...page, role, href, plugin: id };
      }),
    );
  }

  /** Whether a plugin that has started may be given hidden writing. A trusted one could take it anyway. */
  seesHidden(id: string): boolean {
    return !this.settings[id]?.sandboxed || (this.#started.get(id)?.granted.includes('drafts') ?? false);
  }

  /** The code of a sandboxed plugin's components, if it is running and may add them. */
  async frameOf(id: string): Promise<SandboxCode['frame']> {
    const sandbox = this.#find(id)?.sandbox;
    if (!sandbox || !(await this.start(id)).granted.includes('ui')) return undefined;
    return (await sandbox()).default.frame;
  }

  async start(id: string): Promise<PluginStatus> {
    const plugin = this.#find(id);
    return plugin && this.settings[id]?.enabled ? this.#start(plugin) : idle(id, 'off');
  }

  /** Undefined where no plugin is allowed the capability. */
  async registryFor(capability: Capability): Promise<PluginRegistry | undefined> {
    const needed = this.#allowed(capability);
    for (const plugin of needed) await this.#start(plugin);
    return needed.length > 0 ? this.#registry : undefined;
  }

  async extensions<Point extends ExtensionPoint>(point: Point): Promise<Provided<Point>[]> {
    return (await this.registryFor(CAPABILITY_OF[point]))?.extensions(point) ?? [];
  }

  /** Starts every enabled plugin to learn how it fares. The code of one that is off is not run. */
  async list(): Promise<PluginStatus[]> {
    const statuses = [];
    for (const { id, origin } of this.#installed) statuses.push({ ...(await this.start(id)), origin });
    const missing = Object.keys(this.settings)
      .filter((id) => this.settings[id]?.enabled && !this.#find(id))
      .map((id) =>
        idle(id, 'failed', `It is not in this build. Install orrery-plugin-${id} and build again.`),
      );
    return [...statuses, ...missing];
  }

  async dispose(): Promise<void> {
    for (const id of this.#started.keys()) await this.#registry?.unregister(id);
  }

  #find(id: string): InstalledPlugin | undefined {
    return this.#installed.find((plugin) => plugin.id === id);
  }

  #allowed(capability: Capability): InstalledPlugin[] {
    return this.#enabled().filter(({ id }) => this.settings[id]?.allow?.includes(capability));
  }

  #enabled(): InstalledPlugin[] {
    return this.#installed.filter((plugin) => this.settings[plugin.id]?.enabled && !this.#mismatch(plugin));
  }

  /** The settings can change without a build, so the build's check of a pin is not enough. */
  #mismatch({ id, seal }: InstalledPlugin): string | undefined {
    return pinMismatch(this.settings[id]?.pin, seal);
  }

  async #start(installed: InstalledPlugin): Promise<PluginStatus> {
    const { id } = installed;
    const mismatch = this.#mismatch(installed);
    if (mismatch) return idle(id, 'failed', `It is kept off: ${mismatch}`);
    const known = this.#started.get(id);
    if (known) return known;
    const theirs = this.#starts.get(id);
    if (theirs) {
      // A start that outlasts its own deadline has died with its request, whose timers workerd drops.
      const status = await within((LOAD_SECONDS + 1) * 1000, theirs);
      if (status) return status;
      if (this.#starts.get(id) !== theirs) return this.#start(installed);
    }
    const start = inTime(() => this.#load(installed), LOAD_SECONDS, 'It did not start')
      .catch((error: unknown) => idle(id, 'failed', messageOf(error)))
      .then((status) => {
        if (status.error) console.error(`Plugin "${id}" is skipped. ${status.error}`);
        this.#started.set(id, status);
        return status;
      });
    this.#starts.set(id, start);
    return start;
  }

  async #definitionOf({ id, load, sandbox }: InstalledPlugin): Promise<Plugin | undefined> {
    const setting = this.settings[id]!;
    if (!setting.sandboxed && load) return (await load()).default;
    if (setting.sandboxed && sandbox) return this.#runtime?.sandboxed(id, (await sandbox()).default, setting);
    throw new Error(
      'Its "sandboxed" setting has changed since this build, so it stays off. Build or deploy the site again.',
    );
  }

  async #load(installed: InstalledPlugin): Promise<PluginStatus> {
    const { id } = installed;
    const [plugin, { PluginRegistry }, facilitiesFor] = await Promise.all([
      this.#definitionOf(installed),
      import('./registry.ts'),
      this.#runtime?.facilities(),
    ]);
    if (plugin?.id !== id) throw new Error(`Its default export must be definePlugin({ id: "${id}", … }).`);
    this.#registry ??= new PluginRegistry(this.#orreryVersion);
    // What is left of a start that died.
    await this.#registry.unregister(id);
    const setting = this.settings[id]!;
    const sandboxed = Boolean(setting.sandboxed);
    return this.#registry.register(
      plugin,
      setting,
      (granted) => facilitiesFor?.({ id, granted, sandboxed }) ?? {},
    );
  }
}
