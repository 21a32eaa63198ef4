import type {
  Ai,
  D1Database,
  DurableObjectNamespace,
  Fetcher,
  ImagesBinding,
  KVNamespace,
  WorkerLoader,
} from '@cloudflare/workers-types';
import { env as bindings } from 'cloudflare:workers';
import type { SettingName } from './setting-names.ts';

export interface Env extends Partial<Record<SettingName, string>> {
  DB: D1Database;
  KV: KVNamespace;
  DESK: DurableObjectNamespace;
  ASSETS: Fetcher;
  /** Without it, images are served at their full size. */
  IMAGES?: ImagesBinding;
  /** Without it, sandboxed plugins stay off. */
  LOADER?: WorkerLoader;
  AI?: Ai;
  GITEA_VPC?: Fetcher;
  /** Set by `npm start` and `npm run dev`, where no edge stands between the client and workerd. */
  LOCAL_SERVER?: string;
}

export const env = bindings as Env;

/** Any setting by its name, without the stray spaces of a pasted secret. Undefined if it is unset or empty. */
export function setting(name: SettingName | (string & {})): string | undefined {
  const value: unknown = Reflect.get(env, name);
  return (typeof value === 'string' && value.trim()) || undefined;
}
