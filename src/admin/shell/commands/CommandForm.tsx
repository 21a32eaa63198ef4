import { useState } from 'react';
import { fieldErrorsOf } from '../../api/index.ts';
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
  error,
  onChange,
}: {
  field: FormField;
  typed: Typed;
  error?: string;
  onChange: (typed: Typed) => void;
}) {
  const { type, label, required, choices = [], hint } = field;
  if (typeof typed === 'boolean')
    return (
      <div className="field">
        <Toggle label={label} checked={typed} onChange={onChange} />
        {(error ?? hint) && <p className={error ? 'field-error' : 'field-hint'}>{error ?? hint}</p>}
      </div>
    );
  const props = {
    value: typed,
    required,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Field
      label={required ? label : `${label} (optional)`}
      hint={[hint, HINTS[type]].filter(Boolean).join(' ')}
      error={error}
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
  const [state, setState] = useState<{ busy?: boolean; error?: string; fields?: Record<string, string> }>({});

  async function submit() {
    if (state.busy) return;
    setState({ busy: true });
    try {
      const values = form.map((field, at) => [field.name, valueOf(field, typed[at]!)] as const);
      await sendCommand(command, form[0]?.name === '' ? values[0]![1] : Object.fromEntries(values));
      onClose();
    } catch (error) {
      const fields = fieldErrorsOf(error) ?? {};
      const names = Object.keys(fields);
      const allShown = names.length > 0 && names.every((name) => form.some((field) => field.name === name));
      setState(allShown ? { fields } : { error: (error as Error).message });
    }
  }
  return (
    <FormDialog title={title} submitLabel="Run" busy={state.busy} onSubmit={submit} onClose={onClose}>
      {form.map((field, at) => (
        <Control
          key={field.name}
          field={field}
          typed={typed[at]!}
          error={state.fields?.[field.name]}
          onChange={(next) => setTyped(typed.with(at, next))}
        />
      ))}
      {state.error && <Notice tone="error">{state.error}</Notice>}
    </FormDialog>
  );
}
