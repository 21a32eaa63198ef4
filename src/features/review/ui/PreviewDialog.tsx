import { PenLine } from 'lucide-react';
import { useEffect, useState } from 'react';
import {
  AdminError,
  api,
  editorHref,
  useContent,
  type ContentFile,
  type IndexEntry,
} from '../../../admin/api/index.ts';
import {
  BLANK_FRAME,
  drawDiagramsIn,
  fetchEntryPage,
  preparePage,
  showPage,
  tame,
} from '../../../admin/site-frame.ts';
import { Dialog, LinkButton, Notice, Skeleton } from '../../../admin/ui/index.ts';
import { messageOf } from '../../../admin/ui/toast.ts';

async function show(
  frame: Document,
  { path, content: text }: ContentFile,
  signal: AbortSignal,
): Promise<void> {
  const { html, ...outline } = await api.post('/api/admin/render', { json: { path, text }, signal });
  const page = await preparePage(frame, await fetchEntryPage({ path, text, ...outline }, signal));
  signal.throwIfAborted();
  const place = page.querySelector('#_body');
  if (place) place.outerHTML = html;
  const { scrollTop } = frame.documentElement;
  showPage(frame, page);
  frame.documentElement.scrollTo({ top: scrollTop, behavior: 'instant' });
  void drawDiagramsIn(frame);
}

/** An entry's page as it is saved. It follows each save, push and rename. */
export function PreviewDialog({ entry, onClose }: { entry: IndexEntry; onClose: () => void }) {
  const { data: file, error } = useContent(entry);
  const [frame, setFrame] = useState<Document>();
  const [outcome, setOutcome] = useState<string>();

  useEffect(() => {
    if (!frame || !file) return undefined;
    const replaced = new AbortController();
    show(frame, file, replaced.signal).then(
      () => setOutcome(''),
      (failure: unknown) => replaced.signal.aborted || setOutcome(messageOf(failure)),
    );
    return () => replaced.abort();
  }, [frame, file]);

  const isGone = error instanceof AdminError && error.status === 404;
  const problem = isGone
    ? 'This entry is gone. It may have been deleted or renamed.'
    : (error?.message ?? outcome);
  const footer = (
    <LinkButton icon={PenLine} href={`${editorHref(file ?? entry)}&panel=review`}>
      Open in the editor
    </LinkButton>
  );
  return (
    <Dialog title="Preview" size="full" className="queue-preview" onClose={onClose} footer={footer}>
      {problem && <Notice tone="warning">{problem}</Notice>}
      {problem === undefined && <Skeleton lines={4} />}
      <iframe
        title="The entry's page"
        srcDoc={BLANK_FRAME}
        onLoad={({ currentTarget }) => {
          const loaded = tame(currentTarget.contentDocument!);
          loaded.addEventListener('keydown', ({ key }) => key === 'Escape' && onClose());
          setFrame(loaded);
        }}
      />
    </Dialog>
  );
}
