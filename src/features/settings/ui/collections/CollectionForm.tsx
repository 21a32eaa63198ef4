import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useState, type SubmitEvent } from 'react';
import { useUnsaved } from '../../../../admin/ui/use-unsaved.ts';
import { Button, Card, Field, Input, Notice, Select } from '../../../../admin/ui/index.ts';
import { collectionNameProblem, fieldNameProblem } from '../../../../lib/catalog/collection-settings.ts';
import { decodePath } from '../../../../lib/document/address.ts';
import {
  defaultCollection,
  fieldNames,
  type Collection,
  type Look,
} from '../../../../lib/document/collection.ts';
import type { Field as EntryField } from '../../../../lib/document/fields.ts';
import type { Frontmatter } from '../../../../lib/document/frontmatter/types.ts';
import { fillPattern, patternProblem } from '../../../../lib/document/permalink.ts';
import { slugify } from '../../../../lib/document/slug.ts';
import { normaliseKey } from '../../../../lib/document/synonyms.ts';
import { counted } from '../../../../lib/document/prose/counted.ts';
import type { CollectionReport } from '../../server/collections/report.ts';
import { collectionPatch } from './collection-patch.ts';
import { FieldEditor } from './FieldEditor.tsx';

const LOOKS: Record<Look, string> = {
  cards: 'Cards, like a blog',
  terminal: 'Terminal, like the journal',
  manual: 'Manual, with a sidebar',
  page: 'Pages, with no listing or feed',
};

function exampleAddress({ name, permalink }: Collection): string {
  const day = new Date().toISOString().slice(0, 10);
  const site = { language: 'en', timeZone: 'UTC' };
  const entry = { collection: name, slug: 'an-entry', title: 'An entry', day, pubDate: day, site };
  return decodePath((permalink && fillPattern(permalink, entry)) || `/${name}/an-entry/`);
}

interface CollectionFormProps {
  /** With no name, it is one to be named. */
  start: Collection;
  report: CollectionReport;
  save: (name: string, patch: Frontmatter) => Promise<void>;
  onClose: () => void;
}

export function CollectionForm({ start, report, save, onClose }: CollectionFormProps) {
  const [settings, setSettings] = useState(start);
  const [rows, setRows] = useState(() =>
    start.fields.map((field) => ({ id: field.name, isNew: false, field })),
  );
  const [tried, setTried] = useState(false);
  const draft = { ...settings, fields: rows.map(({ field }) => field) };
  const { name, label, look, listing, permalink } = draft;
  const patch = collectionPatch(start.name ? start : { ...defaultCollection(name), listing: '' }, draft);
  const saving = useMutation({ mutationFn: () => save(name, patch), onSuccess: onClose });
  useUnsaved(Object.keys(collectionPatch(start, draft)).length > 0);

  const change = (next: Partial<Collection>) => setSettings({ ...settings, ...next });
  const folderFor = (text: string) => slugify(text.normalize('NFD').replace(/\p{M}/gu, ''));
  const sentence = (problem: string | undefined) => problem && `This ${problem}.`;
  const taken =
    !start.name && report.collections.some((one) => one.name.toLowerCase() === name.toLowerCase());
  const nameError = taken
    ? 'There is a collection of this name already.'
    : sentence(collectionNameProblem(name));
  const patternError = permalink ? sentence(patternProblem(permalink, fieldNames(draft))) : undefined;
  const fieldError = ({ name: key }: EntryField) =>
    draft.fields.filter((other) => normaliseKey(other.name) === normaliseKey(key)).length > 1
      ? 'Another field has this key.'
      : sentence(fieldNameProblem(key));
  const waiting = report.folders.find((folder) => folder.name === name)?.files;

  /** What swaps a field with the next one, if there are both. */
  function swapping(at: number) {
    const [one, next] = [rows[at], rows[at + 1]];
    return one && next && (() => setRows(rows.toSpliced(at, 2, next, one)));
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setTried(true);
    if (!nameError && !patternError && !draft.fields.some(fieldError)) saving.mutate();
  }

  return (
    <form className="stack collection-form" onSubmit={submit}>
      <Card title={start.name ? start.label : 'New collection'}>
        <div className="stack">
          <div className="field-columns">
            <Field label="Name">
              <Input
                required
                autoFocus
                value={label}
                onChange={({ target: { value } }) =>
                  change({
                    label: value,
                    ...(!start.name && name === folderFor(label) && { name: folderFor(value) }),
                  })
                }
              />
            </Field>
            <Field label="Folder" hint={`src/content/${name}`} error={(name || tried) && nameError}>
              <Input
                required
                className="mono"
                autoCapitalize="none"
                readOnly={Boolean(start.name)}
                value={name}
                onChange={({ target }) => change({ name: target.value.trim() })}
              />
            </Field>
            <Field label="Look">
              <Select value={look} onChange={({ target }) => change({ look: target.value as Look })}>
                {Object.entries(LOOKS).map(([value, words]) => (
                  <option key={value} value={value}>
                    {words}
                  </option>
                ))}
              </Select>
            </Field>
          </div>
          <Field
            label="Address of an entry"
            hint={
              patternError ??
              `Such as ${exampleAddress({ ...draft, name: name || 'folder' })}. Use :slug, :year, :month, :day, :title or :category. Old addresses redirect.`
            }
            error={tried && patternError}
          >
            <Input
              className="mono"
              autoCapitalize="none"
              placeholder={defaultCollection(name).permalink ?? `/${name || 'folder'}/:path/`}
              value={permalink ?? ''}
              onChange={({ target }) => change({ permalink: target.value.trim() })}
            />
          </Field>
          {look !== 'page' && (
            <Field label="Address of the listing">
              <Input
                className="mono"
                autoCapitalize="none"
                placeholder={defaultCollection(name || 'folder').listing}
                value={listing ?? ''}
                onChange={({ target }) => change({ listing: target.value.trim() })}
              />
            </Field>
          )}
        </div>
      </Card>
      <Card title="Fields">
        <div className="stack">
          <p className="muted">
            Every entry has a title, description, date, author, tags and image. Removing a field changes no
            entry.
          </p>
          {rows.map(({ id, isNew, field }, at) => (
            <FieldEditor
              key={id}
              field={field}
              isNew={isNew}
              error={field.name || tried ? fieldError(field) : undefined}
              collections={report.collections}
              onChange={(next) =>
                setRows(rows.map((row) => (row.id === id ? { ...row, field: { ...field, ...next } } : row)))
              }
              onUp={swapping(at - 1)}
              onDown={swapping(at)}
              onRemove={() => setRows(rows.filter((row) => row.id !== id))}
            />
          ))}
          <div>
            <Button
              icon={Plus}
              onClick={() =>
                setRows([
                  ...rows,
                  {
                    id: String(Math.random()),
                    isNew: true,
                    field: { name: '', label: '', type: 'text', show: true },
                  },
                ])
              }
            >
              Add a field
            </Button>
          </div>
        </div>
      </Card>
      {Boolean(waiting) && (
        <Notice tone="warning">
          This folder already holds {counted(waiting!, 'Markdown file')}. Saving shows readers all that are
          not drafts.
        </Notice>
      )}
      {saving.error && <Notice tone="error">Nothing was saved. {saving.error.message}</Notice>}
      <div className="row">
        <Button type="submit" variant="primary" busy={saving.isPending}>
          Save
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </div>
    </form>
  );
}
