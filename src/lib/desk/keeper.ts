import type { DurableObjectState } from '@cloudflare/workers-types';
import type { User } from '../platform/user.ts';
import { build } from '../catalog/build-index.ts';
import { INDEX_VERSION } from '../catalog/content-index.ts';
import { currentCatalog, loadCatalog } from '../catalog/live-catalog.ts';
import { prunePages } from '../catalog/pages/store.ts';
import { reopenStore } from '../content-backend.ts';
import { backendName, repositorySetting } from '../platform/backend-name.ts';
import { env, setting } from '../platform/env.ts';
import { within } from '../store/deadline.ts';
import { adoptBuild, isAdoptionSound } from './adopt.ts';
import { applyChanges } from './apply-changes.ts';
import { Backlog } from './backlog.ts';
import { commitChanges } from './commit-changes.ts';
import { EdgePurge } from './edge-purge.ts';
import type { DeskEvent } from './events.ts';
import type { FileChange } from './file-rows.ts';
import { Ledger } from './ledger.ts';
import { unloggedRevision } from './log-change.ts';
import { tellEach, type Arrival, type DeskFeatures, type EntryChange, type Writer } from './participant.ts';
import { Queue } from './queue.ts';
import { release } from './release.ts';
import { syncStep } from './sync.ts';
import { pruneCopies, restoreTables, retryUnreadable } from './upkeep.ts';

const DAY = 86_400_000;
/** For so long after a save, sync takes brief steps. */
const WRITING_MS = 10_000;

interface SyncState {
  /** The backend that the catalog was last compared with. */
  source?: string;
  /** The build that was last adopted. */
  build?: string;
  indexVersion?: number;
  /** When the catalog last equalled the backend. */
  syncedAt?: number;
  dueAt?: number;
  webhookAt?: number;
  prunedAt?: number;
  failure?: { message: string; at: number; count: number };
}

const source = () =>
  [backendName(), ...(['URL', 'OWNER', 'REPO', 'BRANCH'] as const).map(repositorySetting)].join(' ');
const interval = () => (Number(setting('SYNC_INTERVAL_SECONDS')) || 60) * 1000;

/** Keeps the catalog equal to the backend. Writes and sync take turns in one queue, so neither can undo the other. */
export class Keeper {
  readonly #ctx: DurableObjectState;
  readonly #features: DeskFeatures;
  readonly #broadcast: (event: DeskEvent) => void;
  readonly #purge: EdgePurge;
  readonly #ledger: Ledger;
  readonly #backlog: Backlog;
  readonly #queue = new Queue();
  /** Only one step of sync at a time asks for a turn, or two callers' steps could keep a save waiting for ever. */
  readonly #steps = new Queue();
  /** What the steps of the current sync have changed, to be announced together. */
  readonly #synced: EntryChange[] = [];
  #savedAt = 0;

  constructor(ctx: DurableObjectState, features: DeskFeatures, broadcast: (event: DeskEvent) => void) {
    this.#ctx = ctx;
    this.#features = features;
    this.#broadcast = broadcast;
    this.#purge = new EdgePurge(ctx);
    this.#ledger = new Ledger(ctx.storage, (revision) => this.#onMended(revision));
    this.#backlog = new Backlog(ctx.storage);
    reopenStore();
  }

  /** Returns a build's base revision. 0 tells another build, in a gradual deploy, to rely on D1 alone. */
  async adopt(buildId: string): Promise<number> {
    if (buildId !== build.id) return 0;
    const firstSync = this.#state.source !== source();
    const base = await this.#queue.run(() => this.#adopt(), { urgent: true });
    if (firstSync && backendName() !== 'fs')
      await within(
        5000,
        this.#step().catch(() => undefined),
      );
    return base;
  }

  /** An isolate has found that D1 went back in time. */
  mend(): Promise<void> {
    return this.#queue.run(() => this.#ledger.reconcile(), { urgent: true });
  }

  /** Gives an operation its turn. `bytes` is what its input holds in memory while it waits. */
  write<Result>(user: User, bytes: number, operation: (writer: Writer) => Promise<Result>): Promise<Result> {
    this.#savedAt = Date.now();
    return this.#queue.run(
      async () => {
        const catalog = await this.#catalog();
        const apply = async (files: FileChange[]) => this.#announce(await this.#apply(files, user), user);
        return operation({
          user,
          catalog,
          release: (paths) => release(paths, currentCatalog(), apply),
          commit: async (changes, message, purpose) => {
            // If the write lands and this object then dies, or D1 fails, that sync mends the catalog.
            await this.#syncBy(Date.now() + 5000);
            return commitChanges(changes, {
              message,
              purpose,
              user,
              catalog,
              apply,
              participants: this.#features.participants,
            });
          },
        });
      },
      { bytes },
    );
  }

  /** Something may have changed: a webhook came, or the watcher saw a file. */
  async poke(): Promise<void> {
    this.#update({ webhookAt: Date.now() });
    await this.#syncBy(Date.now());
  }

  /** One step now; the alarm does the rest. */
  async sync(): Promise<{ done: boolean; pending: number }> {
    const more = await this.#step();
    return { done: !more, pending: more ? await this.#backlog.size() : 0 };
  }

  #step(): Promise<boolean> {
    return this.#steps.run(() => this.#takeStep(), { urgent: true });
  }

  /** It goes ahead of waiting saves, so a long sync alternates with them. Returns whether more is left. */
  async #takeStep(): Promise<boolean> {
    try {
      const more = await this.#queue.run(
        async () => {
          this.#update({ dueAt: undefined });
          await this.#ledger.reconcile();
          const before = this.#synced.length;
          const apply = async (changes: FileChange[]) => {
            for (const change of await this.#apply(changes)) this.#synced.push(change);
          };
          const unfinished = await syncStep({
            catalog: await this.#catalog(),
            apply,
            participants: this.#features.participants,
            outdatePages: () => this.#outdatePages(),
            backlog: this.#backlog,
            brief: Date.now() - this.#savedAt < WRITING_MS,
          });
          if (!unfinished || this.#synced.length === before) await this.#announce(this.#synced.splice(0));
          return unfinished;
        },
        { urgent: true },
      );
      this.#update({ source: source(), failure: undefined, ...(!more && { syncedAt: Date.now() }) });
      await this.#syncBy(Date.now() + (more ? 0 : interval()));
      return more;
    } catch (error) {
      const count = (this.#state.failure?.count ?? 0) + 1;
      this.#update({ failure: { message: (error as Error).message, at: Date.now(), count } });
      await this.#syncBy(Date.now() + Math.min(interval(), 500 * 2 ** count));
      throw error;
    }
  }

  async reindex(): Promise<{ done: boolean; pending: number }> {
    await this.#queue.run(async () => {
      const restored = await restoreTables(this.#features.participants);
      await this.#ledger.reconcile();
      await (restored ? this.#backlog.markAll() : this.#backlog.reviewAll());
      if (restored || !(await isAdoptionSound())) await adoptBuild(false);
    });
    return this.sync();
  }

  async status(): Promise<SyncState & { queued: number; pending: number }> {
    return { ...this.#state, queued: this.#queue.length, pending: await this.#backlog.size() };
  }

  async onAlarm(): Promise<void> {
    await this.#purge.runIfDue();
    const { dueAt = 0, prunedAt = 0, failure } = this.#state;
    if (dueAt <= Date.now()) {
      await this.#step().catch((error: Error) => failure || console.error(`Sync failed: ${error.message}`));
    }
    await this.#setAlarm();
    if (Date.now() - prunedAt < DAY) return;
    this.#update({ prunedAt: Date.now() });
    await tellEach(
      [
        { daily: pruneCopies },
        { daily: prunePages },
        { daily: retryUnreadable },
        ...this.#features.participants,
      ],
      (each) => each.daily?.(),
    );
  }

  get #state(): SyncState {
    return this.#ctx.storage.kv.get<SyncState>('sync') ?? {};
  }

  #update(change: SyncState): void {
    this.#ctx.storage.kv.put('sync', { ...this.#state, ...change });
  }

  #catalog() {
    return loadCatalog({
      written: this.#ledger.revision,
      adopt: () => this.#adopt(),
      mend: () => this.#ledger.reconcile(),
    });
  }

  async #adopt(): Promise<number> {
    const known = await env.DB.prepare('SELECT revision FROM builds WHERE id = ?')
      .bind(build.id)
      .first<number>('revision');
    if (known) return known;
    await this.#ledger.reconcile();
    // Local files were indexed a moment ago, and a backend never synced has nothing better. Neither holds for a build
    // that was adopted before and that D1 has forgotten.
    const isNew = this.#state.build !== build.id;
    const trusted = isNew && (backendName() === 'fs' || this.#state.source !== source());
    const { base, arrived } = await adoptBuild(trusted);
    await this.#welcome(arrived);
    if ((this.#state.indexVersion ?? INDEX_VERSION) !== INDEX_VERSION) await this.#backlog.markAll();
    this.#update({ build: build.id, indexVersion: INDEX_VERSION });
    await this.#syncBy(Date.now());
    return base;
  }

  async #apply(changes: FileChange[], user?: User): Promise<EntryChange[]> {
    const { event, purge, entries } = await applyChanges(changes, {
      ledger: this.#ledger,
      reload: () => this.#catalog(),
      participants: this.#features.participants,
      user,
    });
    this.#broadcast(event);
    if (purge) this.#purge.request(purge.keys);
    await this.#setAlarm();
    return entries;
  }

  async #outdatePages(): Promise<void> {
    await this.#ledger.write([unloggedRevision(this.#ledger.revision)]);
    await this.#catalog();
    this.#purge.request();
  }

  async #onMended(revision: number): Promise<void> {
    this.#broadcast({ type: 'content', revision, changes: [], truncated: true });
    this.#purge.request();
    await this.#syncBy(Date.now());
  }

  async #announce(entries: EntryChange[], user?: User): Promise<void> {
    if (!user) await this.#welcome(entries.flatMap(({ before, after }) => (!before && after) || []));
    if (entries.length > 0)
      await tellEach(this.#features.participants, (each) => each.afterChange?.(entries, user));
  }

  async #welcome(entries: Arrival['entries']): Promise<void> {
    const first = this.#state.syncedAt === undefined;
    if (entries.length > 0)
      await tellEach(this.#features.participants, (each) => each.afterArrival?.({ entries, first }));
  }

  async #syncBy(time: number): Promise<void> {
    this.#update({ dueAt: Math.min(this.#state.dueAt ?? Infinity, time) });
    await this.#setAlarm();
  }

  /** With no `dueAt` a step is under way, or was cut short by a restart and must be made again soon. */
  async #setAlarm(): Promise<void> {
    await this.#ctx.storage.setAlarm(
      Math.min(this.#state.dueAt ?? Date.now() + 5000, this.#purge.dueAt ?? Infinity),
    );
  }
}
