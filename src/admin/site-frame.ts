import { AdminError } from './api/admin-error.ts';

/** A frame that shows a page of the site starts as this. Styles of the admin's own go in `#draft`. */
export const BLANK_FRAME = '<!doctype html><title>Preview</title><style id="draft"></style>';

/** A page without its scripts, and with the styles and fonts that it needs already loaded in the frame. */
export async function preparePage(frame: Document, html: string, alsoWithout?: string): Promise<Document> {
  const page = new DOMParser().parseFromString(html, 'text/html');
  for (const unwanted of page.querySelectorAll(['script, noscript', alsoWithout ?? []].flat().join()))
    unwanted.remove();
  // A screen reader would otherwise list these beside the admin's own, with nothing to tell them apart.
  for (const part of page.querySelectorAll('body > :is(header, main, footer)')) part.ariaLabel = 'Preview';
  const draft = frame.querySelector('#draft')!;
  const loaded = new Set([...frame.head.querySelectorAll('link')].map((link) => link.getAttribute('href')));
  const sheets = [...page.querySelectorAll('link[rel=stylesheet]')];
  for (const link of sheets) link.remove();
  await Promise.all(
    sheets
      .filter((link) => !loaded.has(link.getAttribute('href')))
      .map(
        (link) =>
          new Promise((resolve) => {
            for (const event of ['load', 'error']) link.addEventListener(event, resolve);
            draft.before(link);
          }),
      ),
  );
  // The site's fonts are optional: text that is drawn before they arrive never gets them.
  await Promise.allSettled([...frame.fonts].map((font) => font.load()));
  return page;
}

/** Swaps the page inside the frame rather than loading it, so that it neither blinks nor loses its place. */
export function showPage(frame: Document, page: Document): void {
  frame.documentElement.removeAttribute('dir');
  for (const { name, value } of page.documentElement.attributes)
    frame.documentElement.setAttribute(name, value);
  frame.body.replaceWith(page.body);
}

/** An entry's page, with `#_body` in the place of its text. It is no route of the API, so the typed client does not know it. */
export async function fetchEntryPage(json: object, signal: AbortSignal): Promise<string> {
  const response = await fetch('/admin/preview', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(json),
    redirect: 'manual',
    signal,
  }).catch(() => {
    throw AdminError.network();
  });
  if (response.type === 'opaqueredirect') throw new Error('Your sign-in has expired.');
  if (!response.ok) throw AdminError.fromAnswer(response.status, await response.text());
  return response.text();
}

export async function drawDiagramsIn({ body }: Document): Promise<void> {
  if (body.querySelector('pre.mermaid:not([hidden])'))
    await (await import('../lib/render/browser/diagrams.ts')).drawDiagrams(body);
}

/** A link in the preview never takes the admin away. */
function followLink(frame: Document, event: Event) {
  const href = (event.target as Element).closest('a')?.getAttribute('href');
  if (!href) return;
  event.preventDefault();
  if (!href.startsWith('#')) return void open(href, '_blank', 'noopener');
  const ids = frame.querySelectorAll('[id]');
  [...ids].find(({ id }) => href === `#${id}` || href === `#${encodeURIComponent(id)}`)?.scrollIntoView();
}

export function tame(frame: Document): Document {
  frame.addEventListener('click', (event) => followLink(frame, event));
  frame.addEventListener('submit', (event) => event.preventDefault());
  // The admin's shortcuts work here too.
  frame.addEventListener('keydown', (event) => {
    const copy = new KeyboardEvent('keydown', event);
    if ((event.ctrlKey || event.metaKey) && !document.body.dispatchEvent(copy)) event.preventDefault();
  });
  return frame;
}
