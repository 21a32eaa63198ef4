// Wraps the built Worker, to do to the Desk what only Cloudflare or time can. A request with `x-isolate: NAME` goes to
// the copy of the Worker's modules in that folder, which shares no memory with the Desk, as on another machine.
import { env } from 'cloudflare:workers';
import Site, { Desk as RealDesk } from './entry.mjs';

export class Desk extends RealDesk {
  reset() {
    this.ctx.abort('Reset by the test.');
  }

  answer(request, counts) {
    if (request.headers.has('x-no-annex')) throw new Error('The test has the annex fail.');
    return super.answer(request, counts);
  }

  async nextDay() {
    const { kv } = this.ctx.storage;
    kv.put('sync', { ...kv.get('sync'), prunedAt: Date.now() - 86_400_000 });
    await this.alarm();
  }
}

export default class extends Site {
  async fetch(request) {
    const method = /\/__desk\/(\w+)$/.exec(request.url)?.[1];
    if (method)
      return Response.json(
        await env.DESK.getByName('site')
          [method]()
          .then(() => null, String),
      );
    const isolate = request.headers.get('x-isolate');
    if (!isolate) return super.fetch(request);
    const { default: Copy } = await import(`./${isolate}/entry.mjs`);
    return new Copy(this.ctx, this.env).fetch(request);
  }
}
