import { useState } from 'react';
import { api, editorHref, type IndexEntry } from '../../../admin/api/index.ts';
import { Field, Select } from '../../../admin/ui/index.ts';
import { PublishReport } from '../../check/ui/index.ts';

/** The editor's look before publishing, for one of the drafts at a time. */
export function DraftReports({ drafts, warning }: { drafts: IndexEntry[]; warning: string }) {
  const [chosen, setChosen] = useState(0);
  const draft = drafts[chosen]!;
  async function read() {
    const { collection, slug, path } = draft;
    return { path, text: (await api.get('/api/admin/content', { query: { collection, slug } })).content };
  }
  return (
    <div className="stack">
      <p>{warning}</p>
      {drafts.length > 1 && (
        <Field label="Report for">
          <Select value={chosen} onChange={({ target }) => setChosen(Number(target.value))}>
            {drafts.map(({ path, title }, at) => (
              <option key={path} value={at}>
                {title}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <PublishReport key={draft.path} read={read} onShow={() => location.assign(editorHref(draft))} />
    </div>
  );
}
