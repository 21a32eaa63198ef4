import { fetchEntryPage, preparePage, showPage } from '../../../../admin/site-frame.ts';
import type { Rendered } from '../../../../lib/render/types.ts';
import type { EntrySession } from '../session/entry-session.ts';
import type { BlockList } from './block-list.ts';

/** A text with no title or description takes them from its opening. */
const OPENING = 4000;
const STYLES = `
  .list-piece:has(+ .list-piece) { margin-bottom: 0 }
  .long .prose > * { content-visibility: auto; contain-intrinsic-size: auto 200px }`;

export type Outline = Pick<Rendered, 'headings' | 'minutes'>;

/** All of the page but its body, from the site's own components. It is asked for again only when it would differ. */
export class PageAround {
  readonly #frame: Document;
  readonly #body: BlockList;
  #shown?: string;

  constructor(frame: Document, body: BlockList) {
    this.#frame = frame;
    this.#body = body;
    frame.querySelector('#draft')!.textContent = STYLES;
  }

  async update({ view, head, plannedPath: path }: EntrySession, outline: Outline, signal: AbortSignal) {
    const state = JSON.stringify([path, view.state.sliceDoc(0, head.bodyStart), head.title, outline]);
    if (state === this.#shown) return;
    const json = { path, text: view.state.sliceDoc(0, head.bodyStart + OPENING), ...outline };
    const page = await preparePage(this.#frame, await fetchEntryPage(json, signal));
    const place = page.querySelector('#_body');
    if (signal.aborted) return;
    const { scrollTop } = this.#frame.documentElement;
    showPage(this.#frame, page);
    if (place) this.#body.moveTo(place);
    this.#frame.documentElement.scrollTo({ top: scrollTop, behavior: 'instant' });
    this.#shown = state;
  }
}
