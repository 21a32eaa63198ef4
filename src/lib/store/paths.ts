import { ContentValidationError } from './errors.ts';

/** The only folders of a site that Orrery reads and writes. */
export const CONTENT_ROOTS = ['src/content', 'public', 'data'];
/** The folders that may be symbolic links to anywhere. */
export const MOVABLE_FOLDERS = [...CONTENT_ROOTS, 'public/images'];

const MAX_NAME_BYTES = 255;
const MAX_PATH_LENGTH = 1024;
/** Windows and macOS open `.git` under these spellings too. */
const GIT_FOLDER = /^(\.git|git~1)[. ]*$/i;
/** Most paths are like this, and a listing asks about every one. */
const PLAINLY_GOOD = /^(?:[\w-][\w.-]{0,254}\/)*[\w-][\w.-]{0,254}$/;
const OBJECT_ID = /^[0-9a-f]{40}$/;

/** Why no backend can hold this path: "a/../b" → 'has a "." or ".." part'. Undefined for a good one. */
export function pathProblem(path: string): string | undefined {
  if (path.length > MAX_PATH_LENGTH) return `is longer than ${MAX_PATH_LENGTH} characters`;
  if (PLAINLY_GOOD.test(path)) return undefined;
  if (/[\p{Cc}\p{Cs}\\]/u.test(path)) return 'holds a backslash, a control character or half a character';
  for (const name of path.split('/')) {
    if (name === '') return 'is empty, or has a leading, trailing or doubled slash';
    if (name === '.' || name === '..') return 'has a "." or ".." part';
    if (GIT_FOLDER.test(name)) return "points into git's own folder";
    if (name.length * 3 > MAX_NAME_BYTES && new TextEncoder().encode(name).length > MAX_NAME_BYTES) {
      return `has a name of more than ${MAX_NAME_BYTES} bytes`;
    }
  }
  return undefined;
}

export function checkPath(path: string): void {
  const problem = pathProblem(path);
  if (problem) throw invalidPath(path, problem);
}

export function isInContentRoots(path: string): boolean {
  return isBelowAny(path, CONTENT_ROOTS);
}

export function isBelowAny(path: string, folders: string[]): boolean {
  return folders.some((folder) => path.startsWith(`${folder}/`));
}

export function checkInContentRoots(path: string): void {
  if (!isInContentRoots(path)) throw invalidPath(path, `is outside ${CONTENT_ROOTS.join(', ')}`);
}

export function invalidPath(path: string, problem: string): ContentValidationError {
  const message = `The path ${JSON.stringify(path.slice(0, 300))} ${problem}.`;
  return new ContentValidationError(message, { uri: path, code: 'invalid_path' });
}

/** Only full ids: given a name or a short id that it doesn't know, Gitea serves the default branch. */
export function checkObjectId(id: string | undefined): void {
  if (id === undefined || OBJECT_ID.test(id)) return;
  const message = `${JSON.stringify(id.slice(0, 80))} is not a git id of 40 hexadecimal digits.`;
  throw new ContentValidationError(message, { code: 'invalid_id' });
}

/** "a/b/c.md" → ["a", "a/b"] */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}
