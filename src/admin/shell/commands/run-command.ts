import { api, queryClient, type Answer } from '../../api/index.ts';
import { createSharedState, createSignal } from '../../ui/shared-state.ts';
import { toast, toastError } from '../../ui/toast.ts';

export type OfferedCommand = Answer<'/api/admin/commands'>['commands'][number];

/** The command whose form is open. */
export const prompting = createSharedState<OfferedCommand | undefined>(undefined);

/** For views that the query cache does not reach, as in a frame. */
export const commandRan = createSignal();

export function cancelCommand(id: string): Promise<unknown> {
  return api.delete('/api/admin/commands/runs', { query: { id } }).then(
    () => toast({ title: 'Stopped' }),
    (error: unknown) => toastError('It could not be stopped', error),
  );
}

/** Runs a command's first batch, and says how that went. The server runs the rest. */
export async function sendCommand(
  { id, title }: Pick<OfferedCommand, 'id' | 'title'>,
  input?: unknown,
): Promise<void> {
  const { running, announce, level, message, href } = await api.post('/api/admin/commands', {
    json: { id, input, background: true },
  });
  if (running) {
    const action = { label: 'Stop', onClick: () => void cancelCommand(id) };
    toast({ title, message: 'This takes a while. You can leave: a notification follows.', action });
  } else if (!announce) toast({ level: level ?? 'success', title: message, href });
  commandRan.emit();
  await queryClient.invalidateQueries();
}

/** Asks first for what the command cannot do without, unless that is given. */
export async function runCommandWithToast(
  command: Pick<OfferedCommand, 'id' | 'title'> & Partial<OfferedCommand>,
  input?: unknown,
): Promise<void> {
  if (command.form && input === undefined) return prompting.set(command as OfferedCommand);
  await sendCommand(command, input).catch((error: unknown) => toastError(`${command.title}: failed`, error));
}
