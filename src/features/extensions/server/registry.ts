import type { Capability } from '../../../lib/catalog/plugin-settings.ts';
import { fieldErrors, plainMessages } from '../../../lib/document/field-errors.ts';
import { ContentNotFoundError, ContentValidationError } from '../../../lib/store/errors.ts';
import { CAPABILITY_OF, type ExtensionPoint } from './capabilities.ts';
import { checkPlugin, describeIssues } from './check-plugin.ts';
import type { CommandContext, CommandResult } from './contracts/command.ts';
import type { Facilities } from './contracts/facilities.ts';
import { routeName, SUBPATH, type Route } from './contracts/route.ts';
import { offlineFacilities } from './offline-facilities.ts';
import { messageOf, inTime } from './failure.ts';
import type { Extensions, Plugin, PluginContext, PluginStatus } from './types.ts';

const START_SECONDS = 5;

export interface Provided<Point extends ExtensionPoint> {
  plugin: string;
  extension: Extensions[Point];
}

interface Added extends Provided<ExtensionPoint> {
  point: ExtensionPoint;
}

interface Registration {
  plugin: Plugin;
  status: PluginStatus;
  added: Added[];
}

/** What only one extension of a point may have. */
function idOf({ plugin, point, extension }: Added): string | undefined {
  if (point === 'route') return `${plugin} ${routeName(extension as Route)}`;
  if (point === 'shortcode') return (extension as Extensions['shortcode']).name.toLowerCase();
  return 'id' in extension ? extension.id : undefined;
}

function checkNames({ plugin, point, extension }: Added): void {
  const { path = '', classes = [] } = extension as Partial<Route & Extensions['styles']>;
  if (point === 'route' && !SUBPATH.test(path))
    throw new Error(`The route "${path}" needs a path such as "words" or "words/recent".`);
  // Any other name could borrow the page's own styles.
  const foreign = classes.find((name) => !/^[\w.-]+$/.test(name) || !`${name}-`.startsWith(`${plugin}-`));
  if (foreign !== undefined) throw new Error(`The class "${foreign}" must start with "${plugin}-".`);
}

/** The one door to plugins: what they add is reachable only through it, and leaves with them. */
export class PluginRegistry {
  readonly #orreryVersion: string;
  readonly #registrations = new Map<string, Registration>();

  constructor(orreryVersion: string) {
    this.#orreryVersion = orreryVersion;
  }

  /**
   * Starts a plugin. One that fails is listed with the reason, and nothing that it added remains. With no `facilities`
   * it gets a store in memory and a site with no entries.
   */
  async register(
    plugin: Plugin,
    site: { allow?: Capability[]; config?: unknown } = {},
    facilities: (granted: Capability[]) => Partial<Facilities> = () => ({}),
  ): Promise<PluginStatus> {
    const { id, name, version, description } = plugin;
    if (this.#registrations.has(id)) throw new Error(`A plugin "${id}" is already registered.`);
    const status: PluginStatus = { id, name, version, description, state: 'off', granted: [], withheld: [] };
    const registration: Registration = { plugin, status, added: [] };
    this.#registrations.set(id, registration);
    try {
      const config = checkPlugin(plugin, this.#orreryVersion, site.config);
      status.granted = plugin.capabilities.filter((capability) => site.allow?.includes(capability));
      status.withheld = plugin.capabilities.filter((capability) => !status.granted.includes(capability));
      await this.#start(registration, { config, ...offlineFacilities(), ...facilities(status.granted) });
      status.state = 'active';
    } catch (error) {
      Object.assign(status, { state: 'failed', error: messageOf(error), granted: [] });
      registration.added = [];
    }
    return status;
  }

  async unregister(id: string): Promise<void> {
    const registration = this.#registrations.get(id);
    this.#registrations.delete(id);
    if (registration?.status.state === 'active') await dispose(registration.plugin);
  }

  list(): PluginStatus[] {
    return [...this.#registrations.values()].map(({ status }) => status);
  }

  /** In the order of the plugins' ids, whichever of them happened to load first. */
  extensions<Point extends ExtensionPoint>(point: Point): Provided<Point>[] {
    return [...this.#registrations.values()]
      .filter(({ status }) => status.state === 'active')
      .sort((a, b) => (a.status.id < b.status.id ? -1 : 1))
      .flatMap(({ added }) => added)
      .filter((item): item is Added & Provided<Point> => item.point === point);
  }

  async executeCommand(id: string, input: unknown, context: CommandContext): Promise<CommandResult> {
    const command = this.extensions('command').find(({ extension }) => extension.id === id)?.extension;
    if (!command) throw new ContentNotFoundError(`There is no command "${id}".`);
    const parsed = command.input?.safeParse(input, { error: plainMessages });
    if (parsed?.error) {
      throw new ContentValidationError(
        `The input of "${id}" is not valid (${describeIssues(parsed.error)}).`,
        { details: { fields: fieldErrors(parsed.error).fields } },
      );
    }
    return command.run(parsed ? parsed.data : input, context);
  }

  async #start(registration: Registration, given: Facilities & { config: unknown }): Promise<void> {
    const { plugin, status } = registration;
    const adder = (point: ExtensionPoint) => (extension: Extensions[ExtensionPoint]) => {
      const capability = CAPABILITY_OF[point];
      if (status.state !== 'off') throw new Error(`"${plugin.id}" can add things only while it starts.`);
      if (!plugin.capabilities.includes(capability)) {
        throw new Error(`It adds a ${point} without declaring the capability "${capability}".`);
      }
      if (!status.granted.includes(capability)) return;
      const item = { plugin: plugin.id, point, extension };
      checkNames(item);
      const holder = this.#holderOf(item);
      if (holder) throw new Error(`The ${point} "${idOf(item)}" already belongs to "${holder.plugin}".`);
      registration.added.push(item);
    };
    const context: PluginContext<unknown> = {
      ...given,
      addAdapter: adder('adapter'),
      addMiddleware: adder('middleware'),
      addProcessor: adder('processor'),
      addValidator: adder('validator'),
      addWidget: adder('widget'),
      addPanel: adder('panel'),
      addEditorPanel: adder('editorPanel'),
      addRoute: adder('route'),
      addShortcode: adder('shortcode'),
      addStyles: adder('styles'),
      addServiceKind: adder('serviceKind'),
      addChangeHook: adder('changeHook'),
      addCommand: adder('command'),
    };
    try {
      await inTime(() => plugin.initialize(context), START_SECONDS, 'It did not start');
    } catch (error) {
      await dispose(plugin);
      throw error;
    }
  }

  #holderOf(item: Added): Added | undefined {
    if (idOf(item) === undefined) return undefined;
    return [...this.#registrations.values()]
      .flatMap(({ added }) => added)
      .find((other) => other.point === item.point && idOf(other) === idOf(item));
  }
}

async function dispose(plugin: Plugin): Promise<void> {
  try {
    await inTime(() => plugin.dispose?.(), START_SECONDS, 'It did not stop');
  } catch (error) {
    console.error(`Plugin "${plugin.id}" failed to stop: ${messageOf(error)}`);
  }
}
