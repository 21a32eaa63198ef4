import { useState } from 'react';
import { Field, FormDialog, Input, Notice, Select, Textarea, Toggle } from '../../ui/index.ts';
import { sendCommand, type OfferedCommand } from './run-command.ts';

type FormField = NonNullable<OfferedCommand['form']>[number];
type Typed = string | boolean;

function typedOf({ type, initial }: FormField): Typed {
  if (type === 'switch') return initial === true;
  if (initial === undefined) return '';
  return type === 'json' ? JSON.stringify(initial) : [initial].flat().join('\n');
}

/** An optional field that is left empty is left out. */
function valueOf({ type, label, required, choices }: FormField, typed: Typed): unknown {
  if (typeof typed === 'boolean') return typed;
  if (typed === '' && !required) return undefined;
  if (type === 'number') return Number(typed);
  if (type === 'choice') return choices?.find((choice) => String(choice) === typed);
  if (type === 'list') return typed.split('\n').flatMap((line) => line.trim() || []);
  try {
    return type === 'json' ? JSON.parse(typed) : typed;
  } catch {
    throw new Error(`${label} must be JSON.`);
  }
}

const HINTS: Partial<Record<FormField['type'], string>> = { list: 'One on each line.', json: 'As JSON.' };

function Control({
  field,
  typed,
  onChange,
}: {
  field: FormField;
  typed: Typed;
  onChange: (typed: Typed) => void;
}) {
  const { type, label, required, choices = [], hint } = field;
  if (typeof typed === 'boolean')
    return <Toggle label={label} title={hint} checked={typed} onChange={onChange} />;
  const props = {
    value: typed,
    required,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Field
      label={required ? label : `${label} (optional)`}
      hint={[hint, HINTS[type]].filter(Boolean).join(' ')}
    >
      {type === 'choice' ? (
        <Select {...props}>
          {['', ...choices].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </Select>
      ) : type in HINTS ? (
        <Textarea {...props} />
      ) : (
        <Input type={type} step={type === 'number' ? 'any' : undefined} {...props} />
      )}
    </Field>
  );
}

export default function CommandForm({ command, onClose }: { command: OfferedCommand; onClose: () => void }) {
  const { form = [], title } = command;
  const [typed, setTyped] = useState(() => form.map(typedOf));
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});

  async function submit() {
    if (state.busy) return;
    setState({ busy: true });
    try {
      const values = form.map((field, at) => [field.name, valueOf(field, typed[at]!)] as const);
      await sendCommand(command, form[0]?.name === '' ? values[0]![1] : Object.fromEntries(values));
      onClose();
    } catch (error) {
      setState({ error: (error as Error).message });
    }
  }
  return (
    <FormDialog title={title} submitLabel="Run" busy={state.busy} onSubmit={submit} onClose={onClose}>
      {form.map((field, at) => (
        <Control
          key={field.name}
          field={field}
          typed={typed[at]!}
          onChange={(next) => setTyped(typed.with(at, next))}
        />
      ))}
      {state.error && <Notice tone="error">{state.error}</Notice>}
    </FormDialog>
  );
}
