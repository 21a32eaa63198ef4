// A command with many batches goes on in the annex, one batch to an alarm, so that it needs no open tab.
import type { DurableObjectStorage } from '@cloudflare/workers-types';
import { messageOf } from '../features/extensions/index.ts';
import { findCommand } from '../features/extensions/server/commands/commands.ts';
import type { CommandResult } from '../features/extensions/server/contracts/command.ts';
import { notify } from '../features/notifications/server/notify.ts';
import { catchUp } from '../lib/catalog/live-catalog.ts';
import { broadcast } from '../lib/platform/desk-client.ts';
import { annex } from '../lib/platform/http/heavy-routes.ts';
import type { User } from '../lib/platform/user.ts';

export interface Run extends Pick<CommandResult, 'next' | 'progress'> {
  id: string;
  plugin: string;
  title: string;
  user: User;
  /** Tells a run from one that was started after it was cancelled. */
  token: string;
  steps: number;
  movedAt: number;
}

export type RunChange = { add: Run } | { cancel: string };

/** Ends a command that never stops asking for another batch. */
const MOST_STEPS = 5000;
/** A batch that brings its isolate down is retried for about two minutes, and then no alarm is left. */
const ABANDONED_MS = 5 * 60_000;

const runsIn = ({ kv }: DurableObjectStorage) =>
  (kv.get<Run[]>('runs') ?? []).filter(({ movedAt }) => Date.now() - movedAt < ABANDONED_MS);

const tell = (id: string, running: boolean) =>
  broadcast({ type: 'command', id, running }).catch((error: unknown) => console.error(error));

/** The runs under way, after a change. Only the annex calls it. */
export async function changeRuns(storage: DurableObjectStorage, change?: RunChange): Promise<Run[]> {
  if (!change) return runsIn(storage);
  const [id, added] = 'add' in change ? [change.add.id, [change.add]] : [change.cancel, []];
  storage.kv.put('runs', [...runsIn(storage).filter((run) => run.id !== id), ...added]);
  await storage.setAlarm(Date.now());
  await tell(id, added.length > 0);
  return runsIn(storage);
}

export const commandRuns = (change?: RunChange) =>
  annex<{ runs(change?: RunChange): Promise<Run[]> }>().runs(change);

const asNews = ({ level = 'success', message, href }: CommandResult) => ({ level, title: message, href });

/** Runs one batch. With `background`, the rest follow by themselves. */
export async function runCommand(
  { id, input, background }: { id: string; input?: unknown; background?: boolean },
  user: User,
  only?: string,
): Promise<CommandResult & { running?: true }> {
  const { plugin, title, run } = await findCommand(id, user, only);
  const earlier = background && (await commandRuns()).find((one) => one.id === id);
  if (earlier)
    return { message: `${title} is under way already.`, progress: earlier.progress, running: true };
  const result = await run(input);
  if (result.next == null && result.announce) await notify(asNews(result));
  if (result.next == null || !background) return result;
  const { next, ...sofar } = result;
  const start = { token: crypto.randomUUID(), steps: 1, movedAt: Date.now() };
  await commandRuns({ add: { id, plugin, title, user, next, progress: result.progress, ...start } });
  return { ...sofar, running: true };
}

async function nextBatch({ id, user, next, steps }: Run): Promise<CommandResult> {
  if (steps >= MOST_STEPS) throw new Error(`It had not finished after ${MOST_STEPS} batches.`);
  if (!(await catchUp())) throw new Error('The database does not answer.');
  return (await findCommand(id, user)).run(next);
}

/** Takes the run that has waited longest one batch further. */
export async function continueRuns(storage: DurableObjectStorage): Promise<void> {
  const [run] = runsIn(storage);
  if (!run) return;
  const result = await nextBatch(run).catch((error: unknown) => ({ fault: messageOf(error) }));
  const others = runsIn(storage).filter(({ token }) => token !== run.token);
  const cancelled = others.length === runsIn(storage).length;
  const goesOn = !cancelled && !('fault' in result) && result.next != null;
  const moved = goesOn && { next: result.next, progress: result.progress, steps: run.steps + 1 };
  storage.kv.put('runs', moved ? [...others, { ...run, ...moved, movedAt: Date.now() }] : others);
  if (goesOn || others.length > 0) await storage.setAlarm(Date.now());
  if (cancelled) return;
  const starter = { userId: run.user.id };
  if ('fault' in result)
    await notify({ level: 'error', title: `${run.title}: failed`, message: result.fault, ...starter });
  else if (!goesOn) await notify({ ...asNews(result), ...(!result.announce && starter) });
  await tell(run.id, goesOn);
}
