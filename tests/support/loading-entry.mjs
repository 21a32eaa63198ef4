// Wraps the built Worker, and lists at /__loaded the modules that have been evaluated.
import Site from './entry.mjs';

export { Desk } from './entry.mjs';

export default class extends Site {
  fetch(request) {
    return request.url.endsWith('/__loaded') ? Response.json(globalThis.loaded) : super.fetch(request);
  }
}
