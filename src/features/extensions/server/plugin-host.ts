import { pinMismatch, type Seal } from '../../../lib/catalog/plugin-pin.ts';
import type { Capability, PluginSetting, PluginSettings } from '../../../lib/catalog/plugin-settings.ts';
import { within } from '../../../lib/store/deadline.ts';
import { CAPABILITY_OF, type ExtensionPoint } from './capabilities.ts';
import { messageOf, inTime } from './failure.ts';
import type { PluginRegistry, Provided } from './registry.ts';
import type { Plugin, PluginStatus } from './types.ts';

export interface PluginFlag {
  name: string;
  label: string;
  description: string;
  default: boolean;
  /** Routes that answer 403 while it is off. */
  paths?: string[];
}

/** A plugin that the build found. */
export interface InstalledPlugin {
  id: string;
  /** Its package's name, or its folder. */
  origin: string;
  seal?: Seal;
  flags: Record<string, Omit<PluginFlag, 'name'>>;
  load(): Promise<{ default?: Plugin }>;
}

/** On until `data/plugins.json` says otherwise. */
const DEFAULTS: PluginSettings = {
  homelab: { enabled: true, allow: ['ui'] },
  probes: { enabled: true, allow: ['ui', 'workflow', 'command'] },
};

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
  readonly #starts = new Map<string, Promise<PluginStatus>>();
  readonly #started = new Map<string, PluginStatus>();
  #registry?: PluginRegistry;

  constructor(installed: InstalledPlugin[], settings: PluginSettings, orreryVersion: string) {
    this.#installed = installed;
    this.#orreryVersion = orreryVersion;
    const ids = Object.keys({ ...DEFAULTS, ...settings });
    this.settings = Object.fromEntries(
      ids.map((id) => [id, { ...DEFAULTS[id], ...settings[id] } as PluginSetting]),
    );
  }

  /** Whether it is in this build or in the settings. */
  knows(id: string): boolean {
    return Object.hasOwn(this.settings, id) || this.#installed.some((plugin) => plugin.id === id);
  }

  flags(): PluginFlag[] {
    return this.#enabled().flatMap(({ flags }) =>
      Object.entries(flags).map(([name, flag]) => ({ name, ...flag })),
    );
  }

  /** Undefined where no plugin is allowed the capability. */
  async registryFor(capability: Capability): Promise<PluginRegistry | undefined> {
    const needed = this.#enabled().filter(({ id }) => this.settings[id]?.allow?.includes(capability));
    for (const plugin of needed) await this.#start(plugin);
    return needed.length > 0 ? this.#registry : undefined;
  }

  async extensions<Point extends ExtensionPoint>(point: Point): Promise<Provided<Point>[]> {
    return (await this.registryFor(CAPABILITY_OF[point]))?.extensions(point) ?? [];
  }

  /** Starts every enabled plugin to learn how it fares. The code of one that is off is not run. */
  async list(): Promise<PluginStatus[]> {
    const statuses = [];
    for (const plugin of this.#installed) {
      const status = this.settings[plugin.id]?.enabled ? await this.#start(plugin) : idle(plugin.id, 'off');
      statuses.push({ ...status, origin: plugin.origin });
    }
    const missing = Object.keys(this.settings)
      .filter((id) => this.settings[id]?.enabled && !this.#installed.some((plugin) => plugin.id === id))
      .map((id) =>
        idle(id, 'failed', `It is not in this build. Install orrery-plugin-${id} and build again.`),
      );
    return [...statuses, ...missing];
  }

  async dispose(): Promise<void> {
    for (const id of this.#started.keys()) await this.#registry?.unregister(id);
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

  async #load({ id, load }: InstalledPlugin): Promise<PluginStatus> {
    const [{ default: plugin }, { PluginRegistry }] = await Promise.all([load(), import('./registry.ts')]);
    if (plugin?.id !== id) throw new Error(`Its default export must be definePlugin({ id: "${id}", … }).`);
    this.#registry ??= new PluginRegistry(this.#orreryVersion);
    // What is left of a start that died.
    await this.#registry.unregister(id);
    return this.#registry.register(plugin, this.settings[id]);
  }
}
