import { useState } from 'react';
import { api, queryClient, refreshSoon, useLiveEvent, useRoute } from '../../api/index.ts';
import { toastError } from '../../ui/toast.ts';
import { cancelCommand, runCommandWithToast } from './run-command.ts';

const RUNS = '/api/admin/commands/runs';

export interface FollowedCommand {
  /** Without an input, a command that needs one shows its form. */
  run(input?: unknown): Promise<void>;
  running: boolean;
  progress?: { done: number; total: number };
  /** Undefined until there are batches to stop. */
  cancel?: () => Promise<void>;
}

/** Runs and follows a command, wherever it was started. */
export function useCommand(id: string): FollowedCommand {
  const [starting, setStarting] = useState(false);
  useLiveEvent(/^(?:command|connected)$/, () => refreshSoon(RUNS));
  const current = useRoute(RUNS).data?.runs.find((one) => one.id === id);

  async function run(input?: unknown): Promise<void> {
    setStarting(true);
    try {
      const { commands } = await api.get('/api/admin/commands');
      await runCommandWithToast(commands.find((command) => command.id === id) ?? { id, title: id }, input);
    } catch (error) {
      toastError('It could not be started', error);
    } finally {
      setStarting(false);
    }
  }
  return {
    run,
    running: starting || current !== undefined,
    progress: current?.progress,
    cancel:
      current && (() => cancelCommand(id).then(() => queryClient.invalidateQueries({ queryKey: [RUNS] }))),
  };
}
