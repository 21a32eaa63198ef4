import {
  Button,
  Card,
  confirm,
  PageHeader,
  QueryView,
  toast,
  useCommand,
  useContentIndex,
  usePluginRoute,
} from 'orrery/plugin/ui';

export function NotesPanel() {
  const { run } = useCommand('add-note');
  return (
    <Card title="Notes" actions={<Button onClick={() => run()}>Add a note</Button>}>
      <QueryView query={usePluginRoute()}>
        {(notes) => <p>Kept: {notes.map(({ key, value }) => `${key} × ${value}`).join(', ') || 'none'}</p>}
      </QueryView>
    </Card>
  );
}

async function ask() {
  toast({ title: `You said ${await confirm({ title: 'Are you sure?', confirmLabel: 'Quite' })}` });
}

export function NotesPage() {
  const index = useContentIndex();
  return (
    <>
      <PageHeader title="Notes" />
      <NotesPanel />
      <p>Entries: {index.error?.message ?? index.data?.entries.length}</p>
      <Button onClick={ask}>Ask me</Button>
      <a href="/admin/tags">See the tags</a>
    </>
  );
}

export function Shout({ text, selection, propose }) {
  return (
    <>
      <p>{text.length} characters</p>
      <Button disabled={!selection} onClick={() => propose(selection.toUpperCase())}>
        Shout it
      </Button>
    </>
  );
}
