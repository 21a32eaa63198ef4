import { Button } from '../ui/Button.tsx';
import { openQuestion } from '../ui/confirm.ts';
import { Dialog } from '../ui/Dialog.tsx';

export function ConfirmDialog() {
  const question = openQuestion.useValue();
  if (!question) return null;
  const { key, title, message, size, cancelLabel = 'Cancel', choices, answer } = question;
  const footer = (
    <>
      <Button
        data-autofocus={!choices.some(({ preferred }) => preferred) || undefined}
        onClick={() => answer()}
      >
        {cancelLabel}
      </Button>
      {choices.map(({ id, label, preferred, danger }) => (
        <Button
          key={id}
          data-autofocus={preferred || undefined}
          variant={danger ? 'danger' : preferred ? 'primary' : undefined}
          onClick={() => answer(id)}
        >
          {label}
        </Button>
      ))}
    </>
  );
  // With its own key, a question that follows another at once does not inherit the focus on a button.
  return (
    <Dialog key={key} title={title} size={size} footer={footer} onClose={() => answer()}>
      {message}
    </Dialog>
  );
}
