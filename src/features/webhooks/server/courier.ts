import type { DurableObjectState } from '@cloudflare/workers-types';
import { RpcTarget } from 'cloudflare:workers';
import type { Catalog } from '../../../lib/catalog/catalog.ts';
import { currentCatalog, isCatalogLive, refreshCatalog } from '../../../lib/catalog/live-catalog.ts';
import { Published } from '../../../lib/catalog/published.ts';
import type { BaseDesk } from '../../../lib/desk/desk.ts';
import { callDesk, writtenRevision } from '../../../lib/platform/desk-client.ts';
import { changesBetween, survey } from './changes.ts';
import { deliverNext, wantedBy } from './deliver.ts';
import { readSurvey, writeSurvey } from './last-survey.ts';
import { messagesFor } from './messages.ts';
import { Outbox } from './outbox.ts';
import { listReceivers, type Receiver } from './webhook-store.ts';
import type { Delivery } from './webhook.ts';

/** By then every isolate and the edge show a change, so a receiver that fetches the page finds it. */
const SETTLE_MS = 1500;
/** Changes that keep coming, such as the steps of a sync, are gathered for this long at most. */
const GATHER_MS = 30_000;
const AFTER_FAULT_MS = 30_000;

interface State {
  /** What the last survey was of, and when its next entry is due or expires. Absent before the first. */
  surveyed?: { revision: number; until: number };
  nudged?: { first: number; last: number };
}

/** The catalog with every change that the Desk has made. An older one could show a withdrawn entry. */
async function freshCatalog(): Promise<Catalog> {
  const written = await writtenRevision();
  const isFresh = () => isCatalogLive() && currentCatalog().revision >= written;
  if (!isFresh()) await refreshCatalog();
  if (!isFresh()) throw new Error('The catalog is behind the Desk.');
  return currentCatalog();
}

/**
 * Turns changes to the catalog into deliveries, and sends them. It is a Durable Object of its own, so a slow receiver
 * holds up no save or sync. It is told only that something may have changed, so a lost call delays news and loses none.
 */
export class Courier extends RpcTarget {
  readonly #storage: DurableObjectState['storage'];
  readonly #outbox: Outbox;

  constructor({ storage }: DurableObjectState) {
    super();
    this.#storage = storage;
    this.#outbox = new Outbox(storage.sql);
    // When an alarm wakes the object, this key tells it from the Desk.
    if (!storage.kv.get('courier')) this.#update({});
  }

  get #state(): State {
    return this.#storage.kv.get<State>('courier') ?? {};
  }

  #update(change: State): void {
    this.#storage.kv.put('courier', { ...this.#state, ...change });
  }

  /** An entry may have changed. */
  async nudge(): Promise<void> {
    const now = Date.now();
    this.#update({ nudged: { first: this.#state.nudged?.first ?? now, last: now } });
    await this.#setAlarm();
  }

  /** The webhooks have changed. A first one is told of nothing from before this moment. */
  async review(): Promise<void> {
    await this.nudge();
    const receivers = await listReceivers();
    if (!this.#state.surveyed || receivers.length === 0) await this.#look(receivers);
    for (const receiver of receivers) this.#outbox.cancel(receiver.id, wantedBy(receiver));
  }

  deliveries(webhook: string): Delivery[] {
    return this.#outbox.list(webhook).map(({ seq: _seq, ...delivery }) => delivery);
  }

  async test(webhook: string): Promise<string> {
    const id = this.#outbox.add(webhook, { type: 'webhook.test', data: {} }, Date.now());
    await this.#hurry(webhook);
    return id;
  }

  async resend(webhook: string, id: string): Promise<'queued' | 'missing' | 'outdated' | 'unwanted'> {
    const receivers = await listReceivers();
    await this.#look(receivers);
    const receiver = receivers.find((one) => one.id === webhook);
    const delivery = this.#outbox.find(webhook, id);
    if (!receiver || !delivery) return 'missing';
    if (delivery.outdated && delivery.state !== 'waiting') return 'outdated';
    if (!wantedBy(receiver).includes(delivery.type)) return 'unwanted';
    this.#outbox.save({ ...delivery, state: 'waiting', dueAt: Date.now() });
    await this.#hurry(webhook);
    return 'queued';
  }

  /** One round: at most one delivery for each webhook, each right after a look at what is public. */
  async onAlarm(): Promise<void> {
    try {
      this.#update({ nudged: undefined });
      const receivers = await listReceivers();
      if (!(await this.#look(receivers))) return await this.#storage.setAlarm(Date.now() + AFTER_FAULT_MS);
      await Promise.all(receivers.map((receiver) => deliverNext(receiver, this.#outbox)));
      await this.#setAlarm();
    } catch (error) {
      console.error('Webhooks are held up, and will be tried again.', error);
      await this.#storage.setAlarm(Date.now() + AFTER_FAULT_MS);
    }
  }

  /** Queues what has changed since the last look. False until the site's first sync is over, which is no news. */
  async #look(receivers: Receiver[]): Promise<boolean> {
    if (receivers.length === 0) {
      this.#outbox.keepOnly([]);
      this.#update({ surveyed: undefined });
      return true;
    }
    if (!this.#state.surveyed && !(await callDesk((desk: BaseDesk) => desk.status())).syncedAt) return false;
    const catalog = await freshCatalog();
    const now = Date.now();
    const { surveyed } = this.#state;
    if (surveyed?.revision === catalog.revision && now < surveyed.until) return true;

    const last = readSurvey(this.#storage.kv);
    const next = survey(catalog, now, last);
    const changes = changesBetween(last, next);
    this.#storage.transactionSync(() => {
      this.#outbox.follow(changes);
      for (const receiver of receivers.filter(({ active }) => active && surveyed))
        for (const message of messagesFor(receiver, changes, catalog))
          this.#outbox.add(receiver.id, message, now);
      this.#outbox.keepOnly(receivers.map(({ id }) => id));
      writeSurvey(this.#storage.kv, next, changes);
      this.#update({
        surveyed: { revision: catalog.revision, until: new Published(catalog, now).validUntil },
      });
    });
    return true;
  }

  /** A person is waiting, so an earlier request for a rest no longer counts. */
  async #hurry(webhook: string): Promise<void> {
    this.#outbox.rest(webhook, 0);
    await this.#setAlarm();
  }

  async #setAlarm(): Promise<void> {
    const { nudged, surveyed } = this.#state;
    const next = nudged
      ? Math.min(nudged.last + SETTLE_MS, nudged.first + GATHER_MS)
      : Math.min((surveyed?.until ?? Infinity) + SETTLE_MS, this.#outbox.dueAt ?? Infinity);
    if (next < Infinity) await this.#storage.setAlarm(next);
  }
}
