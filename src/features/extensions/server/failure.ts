import { messageOf } from '../../../lib/document/message-of.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { within } from '../../../lib/store/deadline.ts';
import { ContentError } from '../../../lib/store/errors.ts';

/** Validators, change hooks and storage run in the write queue, where one that hangs would stop every save. */
export const HOOK_SECONDS = 10;

export { messageOf };

/** Stops waiting for a plugin's code, which cannot itself be stopped: "It did not start within 5 seconds." */
export async function inTime<T>(work: () => T | Promise<T>, seconds: number, failure: string): Promise<T> {
  return within(seconds * 1000, Promise.resolve(work()), () => {
    throw new Error(`${failure} within ${seconds} seconds.`);
  });
}

/** Lets a refusal through as it is. Any other error is reported as the plugin's. */
export async function blaming<T>(plugin: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ContentError || error instanceof HttpError) throw error;
    console.error(error);
    throw new HttpError(500, 'plugin_failed', `The plugin "${plugin}" failed: ${messageOf(error)}`);
  }
}

const RENDER_SECONDS = 5;

/** Runs plugins' steps for one page. A plugin that has hung is not waited for a second time. */
export function renderAttempts(onFailure: (plugin: string, step: string, error: unknown) => void) {
  const hung = new Set<string>();
  return async <T>(plugin: string, step: string, work: () => T | Promise<T>): Promise<T> => {
    function giveUp(): never {
      hung.add(plugin);
      throw new Error(`It did not answer within ${RENDER_SECONDS} seconds.`);
    }
    try {
      return hung.has(plugin)
        ? giveUp()
        : await within(RENDER_SECONDS * 1000, Promise.resolve(work()), giveUp);
    } catch (error) {
      onFailure(plugin, step, error);
      throw error;
    }
  };
}
