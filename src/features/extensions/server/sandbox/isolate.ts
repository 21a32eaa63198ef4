import type { WorkerLoader } from '@cloudflare/workers-types';
import * as z from 'zod';
import type { PluginSetting } from '../../../../lib/catalog/plugin-settings.ts';
import { blobId } from '../../../../lib/store/blob-id.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';
import { describeIssues } from '../check-plugin.ts';
import type { Facilities } from '../contracts/facilities.ts';
import { inTime, messageOf } from '../failure.ts';
import type { SandboxCode } from '../installed.ts';
import { MOST, openDoor } from './door.ts';
import { outcome, type Call, type Door } from './protocol.ts';

/** Raising it can change what plugins' code does. */
const COMPATIBILITY_DATE = '2026-11-23';

/** Readers wait for the first two, and saves for the next two. */
const SECONDS: Partial<Record<Call['point'], number>> = {
  processor: 2,
  shortcode: 2,
  validator: 3,
  changeHook: 8,
  start: 4,
};
const OTHER_SECONDS = 25;

/** The plugin hung or flooded. */
export class Runaway extends Error {}

export type Ask = <Answer>(call: Call, answer: z.ZodType<Answer>, facilities?: Facilities) => Promise<Answer>;

function read<Answer>(json: unknown, answer: z.ZodType<Answer>): Answer {
  if (typeof json !== 'string' || json.length > MOST.characters)
    throw new Runaway('It answered with more than 4 MB.');
  const { value, error } = outcome.parse(JSON.parse(json));
  if (error?.status)
    throw new HttpError(error.status, error.code ?? 'refused_by_plugin', error.message, {
      details: error.details,
    });
  if (error) throw new Error(error.message);
  const parsed = answer.safeParse(value);
  if (parsed.error) throw new Error(`Its answer is not valid (${describeIssues(parsed.error)}).`);
  return parsed.data;
}

/** Calls into a plugin's own isolate. It has no bindings and no network: all that it needs comes through the door. */
export async function openIsolate(
  loader: WorkerLoader,
  { id, code, setting, version }: { id: string; code: SandboxCode; setting: PluginSetting; version: string },
): Promise<Ask> {
  const { allow, config, hosts = [] } = setting;
  const settings = { allow, config, version };
  const name = `${id}:${code.hash}:${await blobId(new TextEncoder().encode(JSON.stringify(settings)))}`;
  const definition = () => ({
    compatibilityDate: COMPATIBILITY_DATE,
    compatibilityFlags: ['nodejs_compat'],
    mainModule: 'plugin.js',
    modules: { 'plugin.js': code.server, 'settings.json': { json: settings } },
    globalOutbound: null,
  });

  return async (call, answer, facilities) => {
    const seconds = SECONDS[call.point] ?? OTHER_SECONDS;
    const shut = new AbortController();
    const flood = Promise.withResolvers<never>();
    function onFlood(cause: string) {
      shut.abort();
      flood.reject(new Runaway(cause));
    }
    const door = openDoor({ facilities, hosts, signal: shut.signal, onFlood });
    // A stub belongs to one request, so each call gets its own. The isolate behind it is kept by its name.
    const guest = loader
      .get(name, definition)
      .getEntrypoint(undefined, { limits: { cpuMs: seconds * 1000 } });
    const asking = () =>
      (guest as unknown as { call(json: string, door: Door): Promise<unknown> }).call(
        JSON.stringify(call),
        door,
      );
    let json: unknown;
    try {
      json = await inTime(() => Promise.race([asking(), flood.promise]), seconds, 'It did not answer');
    } catch (error) {
      // The plugin's own errors come as answers. This is the runtime's word that it hung, or ran out of CPU or memory.
      throw new Runaway(messageOf(error).slice(0, 500));
    } finally {
      shut.abort();
    }
    return read(json, answer);
  };
}
