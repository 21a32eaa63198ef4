import { useId, type ReactNode } from 'react';
import { Button, Dialog, Notice } from '../ui/index.ts';
import { useForm } from './use-form.ts';

interface FormDialogProps {
  title: string;
  action: string;
  send: (values: Record<string, string>) => Promise<unknown>;
  onClose: () => void;
  children: (errors: Record<string, string>) => ReactNode;
}

export function FormDialog({ title, action, send, onClose, children }: FormDialogProps) {
  const id = useId();
  const { submit, busy, fields, error } = useForm(send);
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" form={id} variant="primary" busy={busy}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <form id={id} className="stack" onSubmit={submit}>
        {error && <Notice tone="error">{error}</Notice>}
        {children(fields)}
      </form>
    </Dialog>
  );
}
