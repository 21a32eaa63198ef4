import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import { Field, IconButton, Input, Select, Textarea, Toggle } from '../../../../admin/ui/index.ts';
import type { Collection } from '../../../../lib/document/collection.ts';
import type { Field as EntryField } from '../../../../lib/document/fields.ts';
import { asTexts } from '../../../../lib/document/values.ts';
import { keyFor } from './collection-patch.ts';

const TYPES: Record<EntryField['type'], string> = {
  text: 'Text',
  'long-text': 'Long text',
  number: 'Number',
  date: 'Date',
  switch: 'Switch',
  choice: 'Choice',
  list: 'List',
  image: 'Image',
  link: 'Link',
  entry: 'Entry',
};

interface FieldEditorProps {
  field: EntryField;
  /** Entries may already use a saved field's key, so only a new one's can change. */
  isNew: boolean;
  error?: string;
  collections: Collection[];
  onChange: (change: Partial<EntryField>) => void;
  /** Absent at that end of the list. */
  onUp?: () => void;
  onDown?: () => void;
  onRemove: () => void;
}

export function FieldEditor({
  field,
  isNew,
  error,
  collections,
  onChange,
  onUp,
  onDown,
  onRemove,
}: FieldEditorProps) {
  const { name, label, type } = field;
  const relabel = (text: string) =>
    onChange({ label: text, ...(isNew && name === keyFor(label) && { name: keyFor(text) }) });
  return (
    <fieldset className="field-editor" aria-label={label || 'New field'}>
      <div className="field-columns">
        <Field label="Label">
          <Input required autoFocus={isNew} value={label} onChange={({ target }) => relabel(target.value)} />
        </Field>
        <Field label="Key" error={error}>
          <Input
            required
            className="mono"
            autoCapitalize="none"
            readOnly={!isNew}
            value={name}
            onChange={({ target }) => onChange({ name: target.value.trim() })}
          />
        </Field>
        <Field label="Type">
          <Select
            value={type}
            onChange={({ target }) => onChange({ type: target.value as EntryField['type'] })}
          >
            {Object.entries(TYPES).map(([value, words]) => (
              <option key={value} value={value}>
                {words}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      {type === 'choice' && (
        <Field label="Choices" hint="One a line. With none, writers choose among the values in use.">
          <Textarea
            defaultValue={field.options?.join('\n')}
            onChange={({ target }) => onChange({ options: asTexts(target.value.split('\n')) })}
          />
        </Field>
      )}
      {type === 'entry' && (
        <Field label="From">
          <Select
            value={field.collection ?? ''}
            onChange={({ target }) => onChange({ collection: target.value })}
          >
            <option value="">Any collection</option>
            {collections.map((one) => (
              <option key={one.name} value={one.name}>
                {one.label}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <div className="row">
        <Toggle
          label="Show on the page"
          checked={field.show ?? false}
          onChange={(show) => onChange({ show })}
        />
        {type !== 'switch' && (
          <Toggle
            label="Required"
            checked={field.required ?? false}
            onChange={(required) => onChange({ required })}
          />
        )}
        {type === 'choice' && (
          <Toggle
            label="Allow others"
            checked={field.open ?? false}
            onChange={(open) => onChange({ open })}
          />
        )}
        <span className="grow" />
        <IconButton
          icon={ArrowUp}
          label={`Move ${label || 'this field'} up`}
          disabled={!onUp}
          onClick={onUp}
        />
        <IconButton
          icon={ArrowDown}
          label={`Move ${label || 'this field'} down`}
          disabled={!onDown}
          onClick={onDown}
        />
        <IconButton icon={Trash2} label={`Remove ${label || 'this field'}`} onClick={onRemove} />
      </div>
    </fieldset>
  );
}
