import { WorkerEntrypoint } from 'cloudflare:workers';
import { setStoragePlugins } from './lib/platform/storage-plugins.ts';
import { WritingDesk } from './features/editor/server/writing-desk.ts';
import { setFacilities } from './features/extensions/server/facilities.ts';
import type { RunChange } from './plugin-api/command-runs.ts';
import { CONTENT_TAG } from './lib/platform/http/caching.ts';
import { annex, answerElsewhere, isHeavy } from './lib/platform/http/heavy-routes.ts';
import type { Served } from './theme/serving/page-cache.ts';
import { serve, serveInAnnex } from './theme/serving/serve.ts';
import type { Card } from './theme/social/social-image.ts';
import { env } from './lib/platform/env.ts';
import {
  gatherCounts,
  handOverCounts,
  recordRequest,
  type Counts,
} from './features/operations/server/telemetry/record.ts';
import { recordMiss } from './features/operations/server/telemetry/missed.ts';

setStoragePlugins(() => import('./features/extensions/server/storage.ts'));
setFacilities(() => import('./plugin-api/facilities.ts'));

export class Desk extends WritingDesk {
  protected override readonly loadFeatures = () => import('./desk-features.ts');

  /** Drawing takes more CPU time than the Free plan gives a request. */
  async drawCard(choices: Card[], origin: string) {
    return { value: await (await import('./theme/social/card-response.ts')).drawFirst(choices, origin) };
  }

  async answer(request: Request, counts?: Counts): Promise<Served> {
    if (counts) this.ctx.waitUntil(this.gather(counts));
    return serveInAnnex(request, this.ctx as never);
  }

  async runs(change?: RunChange) {
    return (await import('./plugin-api/command-runs.ts')).changeRuns(this.ctx.storage, change);
  }

  gather(counts: Counts): Promise<void> {
    return gatherCounts(counts, env.DB);
  }

  /** For the object of this class that sends webhooks. */
  async courier() {
    return new (await import('./features/webhooks/server/courier.ts')).Courier(this.ctx);
  }

  /** What an object has stored tells which one it is. */
  override async alarm(): Promise<void> {
    const { storage } = this.ctx;
    if (storage.kv.get('courier')) await (await this.courier()).onAlarm();
    else if (storage.kv.get('runs'))
      await (await import('./plugin-api/command-runs.ts')).continueRuns(storage);
    else await super.alarm();
  }
}

export default class Site extends WorkerEntrypoint {
  // @ts-expect-error -- the DOM's types and workerd's each have a Request of their own
  override fetch(request: Request): Response | Promise<Response> {
    if (!request.body || !env.LOCAL_SERVER || /^(?:GET|HEAD)$/.test(request.method))
      return this.#answer(request);
    return import('./lib/platform/http/read-body.ts').then(({ drainIfRefused }) =>
      drainIfRefused(request, (readable) => this.#answer(readable)),
    );
  }

  #answer(request: Request): Response | Promise<Response> {
    const started = Date.now();
    const finish = ({ response, route }: Served) => {
      if (response.status === 404 && request.method === 'GET') recordMiss(new URL(request.url).pathname);
      if (recordRequest(route, response.status, Date.now() - started))
        this.ctx.waitUntil(handOverCounts((counts) => annex<Desk>().gather(counts), env.DB));
      return response;
    };
    const served = isHeavy(request) ? answerElsewhere<Served>(request) : serve(request, this.ctx);
    return served instanceof Promise ? served.then(finish) : finish(served);
  }

  /** The Desk calls this, since only the entrypoint that filled the edge's cache can purge it. */
  async purge(tags = [CONTENT_TAG]): Promise<boolean> {
    return (await this.ctx.cache?.purge({ tags }))?.success ?? true;
  }
}
