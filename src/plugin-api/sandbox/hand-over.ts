// What would be cut off by the frame's edges is shown by the admin around it.
import { prompting } from '../../admin/shell/commands/run-command.ts';
import { openQuestion } from '../../admin/ui/confirm.ts';
import { shortcutOf } from '../../admin/ui/keyboard.ts';
import { toasts } from '../../admin/ui/toast.ts';
import { onMessage, tell } from './relay.ts';

const waiting = new Map<number, (choice?: string) => void>();
let asked = 0;

function awaitChoice(onChosen?: (choice?: string) => void): number {
  if (onChosen) waiting.set(asked, onChosen);
  return asked++;
}

function handOverToast(): void {
  const [shown] = toasts.get();
  if (!shown) return;
  toasts.set([]);
  const { level, title, message, href, action } = shown;
  tell({
    type: 'toast',
    id: awaitChoice(action?.onClick),
    level,
    title,
    message,
    href,
    action: action?.label,
  });
}

function handOverForm(): void {
  const command = prompting.get();
  if (!command) return;
  prompting.set(undefined);
  tell({ type: 'form', command: command.id });
}

/** One whose message is a component stays in the frame. */
function handOverQuestion(): void {
  const question = openQuestion.get();
  if (!question || typeof (question.message ?? '') !== 'string') return;
  openQuestion.set(undefined);
  const { title, message, choices, answer } = question;
  tell({ type: 'question', id: awaitChoice(answer), title, message: message as string | undefined, choices });
}

export function handOverToAdmin(): void {
  toasts.subscribe(handOverToast);
  prompting.subscribe(handOverForm);
  openQuestion.subscribe(handOverQuestion);
  onMessage((data) => {
    if (data.type !== 'chosen') return;
    waiting.get(data.id)?.(data.choice);
    waiting.delete(data.id);
  });
  addEventListener('keydown', (event) => {
    if (shortcutOf(event) !== 'Mod+K') return;
    event.preventDefault();
    tell({ type: 'palette' });
  });
}
