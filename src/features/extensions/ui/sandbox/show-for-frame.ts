// A frame may be a few lines high, so the admin shows its messages and questions. They are text, under the plugin's id.
import { api } from '../../../../admin/api/index.ts';
import { prompting } from '../../../../admin/shell/commands/run-command.ts';
import { choose, toast, toastError } from '../../../../admin/ui/index.ts';
import type { FromFrame } from './messages.ts';
import { pageOfSite } from './own-request.ts';

type Sent<Type> = Extract<FromFrame, { type: Type }>;

const LEVELS = ['info', 'success', 'warning', 'error'] as const;

const short = (text: unknown, most = 500) => String(text ?? '').slice(0, most);
const signed = (plugin: string, message: unknown) => `${short(message)} (From the plugin ${plugin}.)`.trim();

export function showToast(plugin: string, sent: Sent<'toast'>, onAction: () => void): void {
  toast({
    level: LEVELS.find((level) => level === sent.level),
    title: short(sent.title),
    message: signed(plugin, sent.message),
    href: sent.href ? pageOfSite(short(sent.href), location.href) : undefined,
    action: sent.action ? { label: short(sent.action, 40), onClick: onAction } : undefined,
  });
}

export async function showQuestion(plugin: string, { title, message, choices }: Sent<'question'>) {
  return choose({
    title: short(title),
    message: signed(plugin, message),
    choices: [...choices].slice(0, 4).map(({ id, label, preferred, danger }) => ({
      id: short(id),
      label: short(label, 40),
      preferred: Boolean(preferred),
      danger: Boolean(danger),
    })),
  });
}

/** Opens the form of one of the plugin's own commands. */
export async function showForm(plugin: string, id: string): Promise<void> {
  try {
    const { commands } = await api.get('/api/admin/commands', { query: { plugin } });
    prompting.set(commands.find((command) => command.id === id));
  } catch (error) {
    toastError('It could not be started', error);
  }
}
