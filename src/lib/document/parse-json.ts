import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { DocumentError, lineAt } from './document-error.ts';

/** JSON as people type it, comments and trailing commas included. An error carries its line. */
export function parseJson(source: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(source, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return value;
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const found = source.slice(first.offset, first.offset + Math.min(first.length, 30));
  throw new DocumentError(found ? `${cause} at ${found}` : cause, lineAt(source, first.offset));
}
