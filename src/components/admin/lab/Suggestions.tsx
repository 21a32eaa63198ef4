import { useMutation } from '@tanstack/react-query';
import { Check, Plus } from 'lucide-react';
import type { Generated, SuggestRequest } from '../../../lib/ai/lab/requests.ts';
import { readField } from '../../../lib/document/patch/read-field.ts';
import { COLLECTIONS } from '../../../lib/document/collections.ts';
import { RemovedList } from '../ai/RemovedList.tsx';
import { adminFetch } from '../api/index.ts';
import type { EditorHandle } from '../editor/editor-handle.ts';
import { Button, Notice, toast, toastError } from '../ui/index.ts';
import { bodyOf, titleOf } from './entry-parts.ts';
import { GENERATE_URL } from './stream-generation.ts';
import { useEditor } from './use-editor.ts';

type Kind = SuggestRequest['action'];

const KINDS = [
  { kind: 'titles', label: 'Titles', field: 'title' },
  { kind: 'descriptions', label: 'Descriptions', field: 'description' },
  { kind: 'tags', label: 'Tags', field: 'tags' },
] as const;

export function Suggestions({ editor, hasModel }: { editor: EditorHandle; hasModel: boolean }) {
  const ask = useMutation({
    mutationFn: (action: Kind) =>
      adminFetch<Generated>(GENERATE_URL, { json: { action, title: titleOf(editor), text: bodyOf(editor) } }),
  });
  const asked = KINDS.find(({ kind }) => kind === ask.variables);
  return (
    <section className="stack" aria-labelledby="lab-suggest">
      <h2 id="lab-suggest">Suggest</h2>
      <div className="row">
        {KINDS.map(({ kind, label }) => (
          <Button
            key={kind}
            size="small"
            disabled={!hasModel && kind !== 'tags'}
            busy={ask.isPending && ask.variables === kind}
            onClick={() => ask.mutate(kind)}
          >
            {label}
          </Button>
        ))}
      </div>
      {ask.error && <Notice tone="error">{ask.error.message}</Notice>}
      {ask.data && asked && <Choices editor={editor} field={asked.field} answer={ask.data} />}
    </section>
  );
}

interface ChoicesProps {
  editor: EditorHandle;
  field: (typeof KINDS)[number]['field'];
  answer: Generated;
}

function Choices({ editor, field, answer: { suggestions = [], model, removed } }: ChoicesProps) {
  const values = () =>
    [readField(editor.frontmatter() ?? {}, field, COLLECTIONS[editor.collection].ownFields) ?? []]
      .flat()
      .map(String);
  const current = useEditor(editor, () => values().join('\n')).split('\n');
  function apply(value: string) {
    const previous = values();
    const set = (next: string[]) =>
      editor.patchFrontmatter({ [field]: field === 'tags' ? next : (next[0] ?? null) });
    try {
      set(field === 'tags' ? [...previous, value] : [value]);
      const undo = () => set(field === 'tags' ? values().filter((tag) => tag !== value) : previous);
      toast({
        title: field === 'tags' ? `Added the tag ${value}` : `Changed the ${field}`,
        action: { label: 'Undo', onClick: undo },
      });
    } catch (error) {
      toastError('Fix the front matter first', error);
    }
  }
  if (suggestions.length === 0) return <p className="muted">None of the site's tags fits this text.</p>;
  return (
    <>
      <ul className="lab-choices" aria-label="Suggestions">
        {suggestions.map((value) => (
          <li key={value}>
            <button
              type="button"
              aria-pressed={current.includes(value)}
              onClick={() => current.includes(value) || apply(value)}
            >
              {current.includes(value) ? <Check /> : <Plus />}
              <span>{value}</span>
            </button>
          </li>
        ))}
      </ul>
      {!model && <p className="muted small">Matched by their words, with no model.</p>}
      <RemovedList removed={removed} />
    </>
  );
}
