// Wraps a built Worker. It adds the floor, a constant answer of any size, and can time a request apart from D1.
import { env, WorkerEntrypoint } from 'cloudflare:workers';
import Site from './entry.mjs';

export * from './entry.mjs';

const floors = new Map();
let waited = 0;
let watchingD1 = false;

function watchD1() {
  watchingD1 = true;
  const statement = Object.getPrototypeOf(env.DB.prepare(''));
  const { first } = statement;
  // Only the read of a body holds a page up; the catalog's check runs beside it.
  statement.first = async function (column) {
    const started = performance.now();
    const result = await first.call(this, column);
    if (column === 'data') waited += performance.now() - started;
    return result;
  };
}

// Orrery's entry is a class, and the baseline's an object.
const isClass = typeof Site === 'function';

export class Bare extends (isClass ? Site : WorkerEntrypoint) {
  fetch(request) {
    const { url } = request;
    if (url.includes('?floor=')) {
      if (!floors.has(url)) floors.set(url, new Uint8Array(Number(url.split('=').at(-1))).fill(120));
      return new Response(floors.get(url), { headers: { 'content-type': 'text/html' } });
    }
    return url.endsWith('?timed') ? this.#timed(request) : this.#serve(request);
  }

  #serve(request) {
    return isClass ? super.fetch(request) : Site.fetch(request, this.env, this.ctx);
  }

  async #timed(request) {
    if (!watchingD1) watchD1();
    waited = 0;
    const started = performance.now();
    const response = await this.#serve(request);
    await response.arrayBuffer();
    return Response.json({ status: response.status, ms: performance.now() - started - waited });
  }
}

export default class extends Bare {}
