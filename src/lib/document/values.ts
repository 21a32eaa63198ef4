import { isMapping, type Value } from './frontmatter/types.ts';

/** Without line breaks, doubled spaces, control characters and a terminal's colour codes. */
export function oneLine(text: string): string {
  return text
    .replace(/\p{Cc}(?<!\s)\[[\d;]*m/gu, '')
    .replace(/[\s\p{Cc}]{2,}|(?! )[\s\p{Cc}]/gu, ' ')
    .trim()
    .toWellFormed();
}

/** A scalar as one line of text; undefined if it is empty or no scalar. */
export function asText(value: Value | undefined): string | undefined {
  return value === undefined || typeof value === 'object' ? undefined : oneLine(String(value)) || undefined;
}

/** Every text in a scalar, a list of any depth, or objects that keep it under one of `keys`. */
export function asTexts(value: Value | undefined, keys: string[] = []): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => asTexts(item, keys));
  if (isMapping(value)) return keys.flatMap((key) => asTexts(value[key], keys)).slice(0, 1);
  const text = asText(value);
  return text === undefined ? [] : [text];
}

/** Cuts at a word's end where there is one near, and never inside a character. */
export function truncate(text: string, length: number): string {
  if (text.length <= length) return text;
  const space = text.lastIndexOf(' ', length - 1);
  const cut = text.slice(0, space > length * 0.6 ? space : length - 1);
  return `${cut.replace(/[\s,;:.\ud800-\udbff]+$/, '')}…`;
}
