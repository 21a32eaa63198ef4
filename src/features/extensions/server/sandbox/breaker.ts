import { HttpError } from '../../../../lib/platform/http/http-error.ts';
import { expectOutcome, noteOutcome, standingFailures } from '../failure-log.ts';
import { messageOf } from '../failure.ts';
import { Runaway } from './isolate.ts';
import type { Point } from './protocol.ts';

const STOP_MINUTES = 10;

/** Whoever asked for one of these sees its error, so a throw there does not stop the plugin. */
const ATTENDED: Point[] = ['command', 'route', 'widget'];

const IN_WORDS: Partial<Record<Point, string>> = { changeHook: 'change hook' };

/** Keeps a plugin that has gone wrong from being called for a while, and tells the admins once. */
export function createBreaker(id: string, tellAdmins: (title: string, message: string) => Promise<void>) {
  let stopped = { until: 0, cause: '' };

  async function stop(point: Point, error: unknown): Promise<void> {
    const cause = `Its ${IN_WORDS[point] ?? point} failed: ${messageOf(error)}`;
    const wasRunning = Date.now() >= stopped.until;
    stopped = { until: Date.now() + STOP_MINUTES * 60_000, cause };
    if (!wasRunning) return;
    const isNews = await standingFailures().then(
      (known) => !known.has(id),
      () => false,
    );
    expectOutcome(id, point);
    await noteOutcome(
      id,
      point,
      `It was stopped, and is tried again after ${STOP_MINUTES} minutes. ${cause}`,
    );
    if (isNews) await tellAdmins(`The plugin ${id} was stopped`, cause);
  }

  return async function guarded<Result>(point: Point, call: () => Promise<Result>): Promise<Result> {
    if (Date.now() < stopped.until) throw new Error(`It is stopped. ${stopped.cause}`);
    try {
      const result = await call();
      await noteOutcome(id, point);
      return result;
    } catch (error) {
      const isRefusal = error instanceof HttpError;
      if (error instanceof Runaway || (!ATTENDED.includes(point) && !isRefusal)) await stop(point, error);
      throw error;
    }
  };
}
