// The Worker around a sandboxed plugin. It is bundled with the plugin, and Orrery trusts neither.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Buffer } from 'node:buffer';
import { WorkerEntrypoint } from 'cloudflare:workers';
import { callRoute } from '../../features/extensions/server/call-route.ts';
import { formOf } from '../../features/extensions/server/commands/form.ts';
import type { Command, CommandContext } from '../../features/extensions/server/contracts/command.ts';
import type { Facilities } from '../../features/extensions/server/contracts/facilities.ts';
import type { Route } from '../../features/extensions/server/contracts/route.ts';
import { messageOf } from '../../features/extensions/server/failure.ts';
import { offlineFacilities } from '../../features/extensions/server/offline-facilities.ts';
import { PluginRegistry } from '../../features/extensions/server/registry.ts';
import {
  POINTS,
  type Call,
  type Door,
  type Message,
} from '../../features/extensions/server/sandbox/protocol.ts';
import type { Plugin } from '../../features/extensions/server/types.ts';
import type { PluginSetting } from '../../lib/catalog/plugin-settings.ts';
import { HttpError, toHttpError } from '../../lib/platform/http/http-error.ts';
import { ContentError } from '../../lib/store/errors.ts';

const doors = new AsyncLocalStorage<Door>();

async function ask<Value>(method: string, args: unknown[]): Promise<Value> {
  const door = doors.getStore();
  if (!door) throw new Error(`${method} works only while Orrery is calling the plugin.`);
  const { value, error } = JSON.parse(await door(method, JSON.stringify(args)));
  if (error) throw new Error(error.message);
  return value;
}

async function fetchThroughDoor(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const request = new Request(input, init);
  const { url, method, redirect, headers } = request;
  const body = request.body ? Buffer.from(await request.arrayBuffer()).toString('base64') : undefined;
  const answer = await ask<Message & { status: number; url: string }>('fetch', [
    { url, method, redirect, headers: [...headers], body },
  ]);
  const response = new Response(answer.body ? Buffer.from(answer.body, 'base64') : null, answer);
  return Object.defineProperty(response, 'url', { value: answer.url });
}

/** The same methods, each of which goes through the door. */
function remoteFacilities(): Facilities {
  const facilities = offlineFacilities();
  for (const [owner, methods] of Object.entries(facilities))
    for (const name of Object.keys(methods))
      methods[name] = (...args: unknown[]) => ask(`${owner}.${name}`, args);
  return facilities;
}

function describe(registry: PluginRegistry, plugin: Plugin) {
  const extensions = POINTS.map((point) => {
    const list = registry.extensions(point).map(({ extension }) => {
      const {
        input: _,
        query: _query,
        body: _body,
        response: _response,
        ...fields
      } = extension as Command & Route;
      const methods = Object.keys(fields).filter((key) => typeof Reflect.get(fields, key) === 'function');
      return { ...fields, methods, form: point === 'command' ? formOf(extension as Command) : undefined };
    });
    return [point, list];
  });
  const { id, name, version, description, capabilities } = plugin;
  return { id, name, version, description, capabilities, extensions: Object.fromEntries(extensions) };
}

function run(
  registry: PluginRegistry,
  { point, index, method, args }: Exclude<Call, { point: 'start' }>,
): unknown {
  const { extension } = registry.extensions(point)[index]!;
  if (point === 'route') return callRoute(extension as Route, args[0] as never);
  if (point === 'command') {
    const [{ input }, context] = args as [{ input?: unknown }, CommandContext];
    return registry.executeCommand((extension as Command).id, input, context);
  }
  return Reflect.apply(method ? Reflect.get(extension, method) : extension, extension, args);
}

type Settings = Pick<PluginSetting, 'allow' | 'config'> & { version: string };

/** `load` runs the plugin's module, which must find `fetch` already replaced. */
export function guestOf(load: () => Promise<{ default: Plugin }>, settings: Settings) {
  globalThis.fetch = fetchThroughDoor;
  let started: Promise<{ registry: PluginRegistry; plugin: Plugin }> | undefined;

  async function start() {
    const { default: plugin } = await load();
    if (!plugin) throw new Error('Its default export must be definePlugin({ … }).');
    const registry = new PluginRegistry(settings.version);
    const { error } = await registry.register(plugin, settings, remoteFacilities);
    if (error) throw new Error(error);
    const usesServices = registry.extensions('widget').some(({ extension }) => extension.kinds);
    if (usesServices || registry.extensions('serviceKind').length > 0)
      throw new Error("It uses the site's services, whose credentials stay out of the sandbox.");
    return { registry, plugin };
  }

  return class extends WorkerEntrypoint {
    call(json: string, door: Door): Promise<string> {
      return doors.run(door, async () => {
        try {
          const call = JSON.parse(json) as Call;
          const { registry, plugin } = await (started ??= start());
          const value = call.point === 'start' ? describe(registry, plugin) : await run(registry, call);
          return JSON.stringify({ value });
        } catch (error) {
          const meant = error instanceof HttpError || error instanceof ContentError;
          const { status, code, details }: Partial<HttpError> = meant ? toHttpError(error) : {};
          return JSON.stringify({ error: { message: messageOf(error), status, code, details } });
        }
      });
    }
  };
}
