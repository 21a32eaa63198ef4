import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import { loadDescribing, type NewFile } from '../../../media/ui/index.ts';
import { messageOf, toast, toastError } from '../../../../admin/ui/toast.ts';
import { element } from './element.ts';
import { imageInsertion } from './image-insertion.ts';

/** Marks where an image will land. It is not part of the text, so a save during an upload stores no placeholder. */
class UploadMarker extends WidgetType {
  readonly cancelled = new AbortController();
  readonly name = element('span');
  readonly progress = element('progress', { ariaLabel: 'Upload progress' });

  toDOM() {
    const cancel = element(
      'button',
      { className: 'text-button', onclick: () => this.cancelled.abort() },
      'Cancel',
    );
    return element('span', { className: 'upload-marker' }, this.name, this.progress, cancel);
  }
}

/** With no position, the marker is removed. */
const placeMarker = StateEffect.define<{ marker: UploadMarker; at?: number }>();

const markers = StateField.define<Map<UploadMarker, number>>({
  create: () => new Map(),
  update(before, { changes, effects }) {
    const after = new Map([...before].map(([marker, at]) => [marker, changes.mapPos(at, -1)]));
    for (const { value } of effects.filter((effect) => effect.is(placeMarker))) {
      if (value.at === undefined) after.delete(value.marker);
      else after.set(value.marker, value.at);
    }
    return before.size + after.size === 0 ? before : after;
  },
  provide: (field) =>
    EditorView.decorations.from(field, (all) =>
      Decoration.set(
        [...all].map(([widget, at]) => Decoration.widget({ widget, side: -1 }).range(at)),
        true,
      ),
    ),
});

export const isUploading = (view: EditorView) => Boolean(view.state.field(markers, false)?.size);

/** Inserts at a position, and leaves a cursor that was there after the new text. */
export function insertImage(view: EditorView, markdown: string, from = view.state.selection.main.head): void {
  const insert = imageInsertion(view.state.doc, from, markdown);
  const changes = view.state.changes({ from, insert });
  view.dispatch({ changes, selection: view.state.selection.map(changes, 1), userEvent: 'input.paste' });
}

/**
 * Uploads files, with a marker at `at` meanwhile. Gives the Markdown of each that was stored, and where the marker has
 * got to.
 */
export async function storeFiles(view: EditorView, files: NewFile[], at: number) {
  const marker = new UploadMarker();
  view.dispatch({ effects: placeMarker.of({ marker, at }) });
  let written: (string | undefined)[] = [];
  try {
    const { addFiles } = await loadDescribing();
    written = await addFiles(files, {
      signal: marker.cancelled.signal,
      // The browser gives the focus back without the cursor, and the first keys would miss their place.
      onDescribed: () => view.focus(),
      onProgress(name, done) {
        marker.name.textContent = name;
        if (done === undefined) marker.progress.removeAttribute('value');
        else marker.progress.value = done;
      },
      onFailure(failed, error) {
        const action = { label: 'Try again', onClick: () => void addInto(view, [failed]) };
        toast({
          level: 'error',
          title: `${failed.file.name} was not uploaded`,
          message: messageOf(error),
          action,
        });
      },
    });
  } catch {
    toastError('Nothing was uploaded', 'Check your connection and reload the page. Your text is kept.');
  }
  const place = view.state.field(markers).get(marker);
  view.dispatch({ effects: placeMarker.of({ marker }) });
  return { written, place };
}

async function addInto(view: EditorView, files: NewFile[], at = view.state.selection.main.head) {
  const wasAlone = view.state.doc.lineAt(at).length === 0;
  const { written, place } = await storeFiles(view, files, at);
  if (!written.some(Boolean)) return;
  // An image that was put on an empty line keeps a paragraph of its own, above what has been typed there since.
  const isFollowed = wasAlone && place !== undefined && view.state.doc.lineAt(place).to > place;
  insertImage(view, written.filter(Boolean).join('\n\n') + (isFollowed ? '\n\n' : ''), place);
}

export const uploadInto = (view: EditorView, files: File[], at?: number) =>
  addInto(
    view,
    files.map((file) => ({ file })),
    at,
  );

/** CodeMirror inserts a dropped text file by itself. */
const picturesIn = (transfer: DataTransfer | null) =>
  [...(transfer?.files ?? [])].filter(
    ({ type, name }) => !type.startsWith('text/') && !/\.(?:md|mdx)$/i.test(name),
  );

export function dropPictures({ dataTransfer, clientX: x, clientY: y }: DragEvent, view: EditorView): boolean {
  const files = picturesIn(dataTransfer);
  if (files.length > 0) void uploadInto(view, files, view.posAtCoords({ x, y }, false));
  return files.length > 0;
}

export const uploads = [
  markers,
  EditorView.domEventHandlers({
    paste({ clipboardData }, view) {
      // Word processors put a picture of the copied text beside the text itself.
      const isText = clipboardData?.types.includes('text/html') && clipboardData.getData('text/plain').trim();
      const files = isText ? [] : picturesIn(clipboardData);
      if (files.length > 0) void uploadInto(view, files);
      return files.length > 0;
    },
    drop: dropPictures,
  }),
];
