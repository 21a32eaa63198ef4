import { mediaKind, plays } from '../media-kind.ts';
import { describeImages } from './describe-images.tsx';
import { imageMarkup, type Description } from './image-markup.ts';
import { prepareImage } from './prepare-image.ts';
import { uploadImage, type Uploaded } from './upload-image.ts';

export interface NewFile {
  file: File;
  /** Given, it is not asked for. */
  description?: Description;
}

interface AddOptions {
  signal: AbortSignal;
  /** The question about the files has closed. */
  onDescribed: () => void;
  onProgress: (name: string, fraction?: number) => void;
  /** It has the description, so that a second try need not ask again. */
  onFailure: (failed: NewFile, error: unknown) => void;
}

const NONE = { alt: '' };

/**
 * Uploads files for an entry, and meanwhile asks what they show. Gives the Markdown of each in its turn, or undefined
 * for one that was not stored.
 */
export async function addFiles(files: NewFile[], options: AddOptions): Promise<(string | undefined)[]> {
  const { signal, onDescribed, onProgress, onFailure } = options;
  // One at a time, since a decoded photo takes 50 MB.
  let turn: Promise<unknown> = Promise.resolve();
  const items = files.map(({ file, description }) => {
    const prepared = turn.then(() => prepareImage(file));
    turn = prepared.catch(() => {});
    const kind = mediaKind(file.name) ?? (file.type.split('/')[0] === 'application' ? 'document' : 'image');
    return { file, description, prepared, kind };
  });
  const asked = items.filter(({ description, kind }) => !description && kind !== 'document');
  const needless = new AbortController();
  const subjects = asked.map(({ file: { name }, prepared, kind }) => ({
    name,
    alt: '',
    caption: '',
    picture: prepared,
    plays: plays(kind),
  }));
  const answers =
    asked.length > 0 ? describeImages({ subjects, isNew: true, signal: needless.signal }) : undefined;
  void answers?.then(onDescribed);

  const outcomes: { stored?: Uploaded; error?: unknown }[] = [];
  for (const { file, prepared } of items) {
    onProgress(file.name);
    const progress = { signal, prepared, onProgress: (done: number) => onProgress(file.name, done) };
    outcomes.push(
      await uploadImage(file, progress).then(
        (stored) => ({ stored }),
        (error: unknown) => ({ error }),
      ),
    );
  }
  if (outcomes.every(({ stored }) => !stored)) needless.abort();
  const given = await answers;
  return items.map((item, at) => {
    const { stored, error } = outcomes[at]!;
    const description = item.description ?? given?.[asked.indexOf(item)];
    if (stored)
      return mediaKind(stored.url) === 'document'
        ? stored.markdown
        : imageMarkup(stored.url, description ?? NONE);
    if (!signal.aborted) onFailure({ file: item.file, description }, error);
    return undefined;
  });
}
