import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import { Field, Input } from './Field.tsx';

export interface Secret {
  title: string;
  label: string;
  value: string;
  hint: string;
}

/** Shows a link or token that cannot be looked up again. */
export function SecretDialog({ title, label, value, hint, onClose }: Secret & { onClose: () => void }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  function copy() {
    input.current?.select();
    // Without HTTPS there is no clipboard, and the selection is left to be copied by hand.
    navigator.clipboard?.writeText(value).then(
      () => setCopied(true),
      () => undefined,
    );
  }
  const footer = (
    <>
      <Button onClick={onClose}>Done</Button>
      <Button variant="primary" icon={copied ? Check : Copy} onClick={copy} data-autofocus>
        {copied ? 'Copied' : 'Copy'}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <Field label={label} hint={hint}>
        <Input
          ref={input}
          className="mono"
          readOnly
          value={value}
          onFocus={(event) => event.target.select()}
        />
      </Field>
    </Dialog>
  );
}
