import { within } from '../../../lib/store/deadline.ts';

/** Validators, change hooks and storage run in the write queue, where one that hangs would stop every save. */
export const HOOK_SECONDS = 10;

export { messageOf } from '../../../lib/document/message-of.ts';

/** Stops waiting for a plugin's code, which cannot itself be stopped: "It did not start within 5 seconds." */
export async function inTime<T>(work: () => T | Promise<T>, seconds: number, failure: string): Promise<T> {
  return within(seconds * 1000, Promise.resolve(work()), () => {
    throw new Error(`${failure} within ${seconds} seconds.`);
  });
}
