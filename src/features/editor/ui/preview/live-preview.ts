import { drawDiagramsIn, preparePage, showPage } from '../../../../admin/site-frame.ts';
import { messageOf } from '../../../../admin/ui/toast.ts';
import { directionOf } from '../../../../lib/document/direction.ts';
import { languageMark, nearestLanguage } from '../../../../lib/document/language.ts';
import { readField } from '../../../../lib/document/patch/read-field.ts';
import { asText } from '../../../../lib/document/values.ts';
import type { EditorSetup } from '../editor-setup.ts';
import type { EntrySession } from '../session/entry-session.ts';
import { BlockList } from './block-list.ts';
import { followScroll } from './follow-scroll.ts';
import { PageAround } from './page-around.ts';
import type { Anchor } from './preview-parts.ts';
import type { PreviewAnswer, PreviewRequest } from './preview-worker.ts';

const NOT_LOADED = 'The preview could not be loaded. Close it and open it again.';

interface PreviewOptions {
  session: EntrySession;
  frame: Document;
  setup: EditorSetup;
  /** With no problem, the preview is up to date. */
  onRendered: (problem?: string) => void;
}

/** As on its page, the entry's path outranks its `lang` key. */
function languageOf({ slug, head }: EntrySession, { language, translatedInto, proseLabels }: EditorSetup) {
  const tags = [language, ...translatedInto];
  const marked = translatedInto.length > 0 ? languageMark(slug, tags)?.lang : undefined;
  const lang = marked ?? asText(readField(head.frontmatter ?? {}, 'lang')) ?? language;
  return { direction: directionOf(lang), labels: proseLabels[nearestLanguage(tags, lang) ?? language] };
}

/** For a demo account, which can neither change a text nor send one, the published page is the preview. */
export function showPublished({ session, frame, onRendered }: PreviewOptions) {
  const stopped = new AbortController();
  async function show() {
    const response = await fetch(session.url ?? '', stopped);
    const page = await preparePage(frame, await response.text());
    stopped.signal.throwIfAborted();
    showPage(frame, page);
    onRendered();
    await drawDiagramsIn(frame);
  }
  show().catch(() => stopped.signal.aborted || onRendered(NOT_LOADED));
  return { update() {}, stop: () => stopped.abort() };
}

/** Renders with the site's own renderer, in a worker, so that a long text never holds up typing. */
export function startPreview({ session, frame, setup, onRendered }: PreviewOptions) {
  const worker = new Worker(new URL('./preview-worker.ts', import.meta.url), { type: 'module' });
  const stopped = new AbortController();
  const { signal } = stopped;
  frame.body.replaceChildren();
  const blocks = new BlockList(frame.body);
  const page = new PageAround(frame, blocks);
  let anchors: Anchor[] = [];
  let busy = false;
  let stale = false;
  const follow = () => followScroll(session, frame.documentElement, anchors);

  function update() {
    stale = busy;
    if (busy) return;
    busy = true;
    const { collection, slug, url, head, view } = session;
    const request: PreviewRequest = {
      head: view.state.sliceDoc(0, head.bodyStart),
      body: view.state.sliceDoc(head.bodyStart),
      frontmatter: head.frontmatter ?? {},
      title: head.title,
      path: session.plannedPath,
      url: url ?? `/${collection}/${slug}/`,
      viaAdmin: true,
      ...languageOf(session, setup),
    };
    worker.postMessage(request);
  }

  async function show(answer: PreviewAnswer) {
    if ('error' in answer) return onRendered(`The preview failed: ${answer.error}`);
    const problem = await page.update(session, answer.outline, signal).then(
      () =>
        answer.lacksProcessors ? "The server did not answer, so this lacks plugins' changes." : undefined,
      (error: unknown) => `The page around the text is out of date. ${messageOf(error)}`,
    );
    if (signal.aborted) return;
    onRendered(problem);
    frame.body.classList.toggle('long', session.view.state.doc.length > 100_000);
    void blocks.show(answer.blocks).then(() => {
      ({ anchors } = answer);
      follow();
      return drawDiagramsIn(frame);
    });
  }

  worker.addEventListener('error', () => onRendered(NOT_LOADED));
  worker.addEventListener('message', async ({ data }: MessageEvent<PreviewAnswer>) => {
    await show(data);
    busy = false;
    if (stale) update();
  });
  session.view.scrollDOM.addEventListener('scroll', follow, { passive: true, signal });
  update();

  function stop() {
    worker.terminate();
    stopped.abort();
  }
  return { update, stop };
}
