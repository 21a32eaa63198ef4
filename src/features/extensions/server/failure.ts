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
