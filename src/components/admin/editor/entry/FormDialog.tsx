import { useId, type ReactNode } from 'react';
import { Button, Dialog } from '../../ui/index.ts';

interface FormDialogProps {
  title: string;
  submitLabel: string;
  busy?: boolean;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that Enter submits. */
export function FormDialog({ title, submitLabel, busy, onSubmit, onClose, children }: FormDialogProps) {
  const id = useId();
  const submit = (
    <Button type="submit" form={id} variant="primary" busy={busy}>
      {submitLabel}
    </Button>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={submit}>
      <form
        id={id}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
