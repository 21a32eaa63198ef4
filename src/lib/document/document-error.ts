/** Why a file cannot be read. `line` counts from 1 in the whole file. */
export class DocumentError extends Error {
  override name = 'DocumentError';
  readonly line: number;

  constructor(message: string, line = 1) {
    super(message);
    this.line = line;
  }
}

/** The line, from 1, that an offset falls on. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
