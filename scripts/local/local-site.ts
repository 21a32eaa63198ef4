import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import type { ContentIndex } from '../../src/lib/catalog/content-index.ts';
import { CliError } from '../io/exit.ts';
import { startBackend } from './local-backend.ts';
import { LOCAL_IDS, storagePath } from './migrate.ts';
import type { LocalSettings } from './settings.ts';
import { stageAssets } from './stage-assets.ts';
import { openState, scratchPath } from './state.ts';
import { builtConfig, SERVER, workerModules, type WorkerModule } from './worker-modules.ts';

export interface LocalSite {
  url: string;
  vars: Record<string, string>;
  runtime: Miniflare;
  close(): Promise<void>;
}

export interface LocalSiteOptions extends LocalSettings {
  /** A function is called once the state is open, and what a crash left half done has been undone. */
  index: ContentIndex | (() => Promise<ContentIndex>);
  /** Lets a test or a benchmark wrap the Worker's entry. */
  editModules?: (modules: WorkerModule[]) => WorkerModule[];
  /** A named entrypoint to serve on a socket of its own. The default one always has Miniflare's proxies in front. */
  bareEntrypoint?: string;
  /** False leaves out the Images binding, which a deployed Worker may lack. */
  resizesImages?: boolean;
  /** False leaves out the Worker Loader binding, as on the Free plan. */
  hasSandbox?: boolean;
  inspectorPort?: number;
  log?: (line: string, level: string) => void;
}

/** Serves the production build in workerd, with D1, KV and the Durable Object kept in `stateDir`. */
export async function startLocalSite(options: LocalSiteOptions): Promise<LocalSite> {
  const { host, port, root, stateDir, editModules = (modules) => modules } = options;
  const { log = (line, level) => console[level === 'error' ? 'error' : 'log'](line) } = options;
  const release = await openState(options);
  const index = typeof options.index === 'function' ? await options.index() : options.index;
  const backend = await startBackend(options);
  const assets = stageAssets(root, scratchPath(stateDir));

  const config = builtConfig();
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      host,
      port,
      cf: false,
      inspectorPort: options.inspectorPort,
      resourcePersistencePath: storagePath(stateDir),
      handleStructuredLogs: ({ message, level }) => log(message, level),
      name: 'orrery',
      compatibilityDate: config.compatibility_date,
      compatibilityFlags: config.compatibility_flags,
      modulesRoot: SERVER,
      modules: editModules(workerModules(index)),
      bindings: backend.vars,
      ...LOCAL_IDS,
      images: options.resizesImages === false ? undefined : { binding: 'IMAGES' },
      workerLoaders: options.hasSandbox === false ? undefined : { LOADER: {} },
      durableObjects: { DESK: { className: 'Desk', useSQLite: true } },
      assets: { directory: assets, binding: 'ASSETS', routerConfig: { has_user_worker: true } },
      unsafeDirectSockets: options.bareEntrypoint ? [{ port: 0, entrypoint: options.bareEntrypoint }] : [],
    }),
  );
  async function close(): Promise<void> {
    await runtime.dispose().catch(() => undefined);
    await backend.close();
    release();
  }
  try {
    const { origin: url } = await runtime.ready;
    backend.watch(url);
    return { url, vars: backend.vars, runtime, close };
  } catch (error) {
    await close();
    if (!/Address already in use|EADDRINUSE/.test(String(error))) throw error;
    throw new CliError(`Port ${port} is in use. Stop what uses it, or set another PORT.`);
  }
}
