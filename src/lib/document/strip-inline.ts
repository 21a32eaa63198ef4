import { decodeHTML } from 'entities/decode';
import { oneLine } from './values.ts';

/** Shortcodes, attribute lists, footnote and alert marks, and images. */
const UNSEEN =
  /\{\{.*?\}\}|\{%.*?%\}|\{(?:[:#.]|[\w-]+=)[^{}]*\}|\[[!^][^[\]]*\]|!\[[^[\]]*\](?:\([^()]*\)|\[[^[\]]*\])/g;
const LINK = /\[((?:[^[\]]|\[[^[\]]*\])*)\](?:\((?:[^()]|\([^()]*\))*(?:\)|$)|\[[^[\]]*\])/g;
const SHORT_REFERENCE = /(?<![\w#])\[([^[\]]+)\]/g;
const TAG = /<(https?:[^<>\s]+)>|<\/?[a-z][^<>]*(?:>|$)/gi;
const EMPHASIS = /\*+(?=\S)|(?<=\S)\*+|~~|(?<![\p{L}\d])_+|_+(?![\p{L}\d])/gu;

/** Hides a character from the patterns above, until entities are decoded at the end. */
const literal = (char: string) => `&#${char.charCodeAt(0)};`;

/** "A [link](/x) in **bold**" → "A link in bold". */
export function stripInline(markdown: string): string {
  let text = markdown;
  if (/[`\\]/.test(text)) {
    text = text.replace(/\\([!-/:-@[-`{-~])|`+([^`]+)`+/g, (_, escaped?: string, code?: string) =>
      escaped ? literal(escaped) : code!.replace(/[<&*_~[\]{]/g, literal),
    );
  }
  if (/[[{]/.test(text)) text = text.replace(UNSEEN, '').replace(LINK, '$1').replace(SHORT_REFERENCE, '$1');
  if (text.includes('<')) text = text.replace(/<br\s*\/?>|<\/(?:p|div|li|td|h\d)>/gi, ' ').replace(TAG, '$1');
  if (/[*_~]/.test(text)) text = text.replace(EMPHASIS, '');
  return oneLine(text.includes('&') ? decodeHTML(text) : text);
}
