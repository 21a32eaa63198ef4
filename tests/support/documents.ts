import { addressOf } from '../../src/lib/document/address.ts';
import { readEntry } from '../../src/lib/document/read-entry.ts';

export const yaml = (...lines) => ['---', ...lines, '---', 'Body.', ''].join('\n');
export const toml = (...lines) => ['+++', ...lines, '+++', 'Body.', ''].join('\n');
export const json = (...lines) => ['{', ...lines, '}', 'Body.', ''].join('\n');

/** Reads text or bytes as the file at `path` below `src/content/`. */
export function read(content, path = 'posts/note.md') {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return readEntry(addressOf(`src/content/${path}`), bytes);
}

/** The lines of `text` that `other` lacks. */
export function linesOnlyIn(text, other) {
  const lines = new Set(other.split(/(?<=\n)/));
  return text.split(/(?<=\n)/).filter((line) => !lines.has(line));
}
