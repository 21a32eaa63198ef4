import { DocumentError, lineAt } from '../document-error.ts';
import { FRONTMATTER_TOO_LARGE, LIMITS } from '../limits.ts';
import type { Block, Format } from './types.ts';

const OPENING = /^\s*?(---|\+\+\+|;;;)[ \t]*(?:([a-z]+)[ \t]*)?(?:\r\n?|\n)/i;
const CLOSING: Record<string, RegExp> = {
  '---': /^(?:-{3,}|\.\.\.)[ \t]*(?:\r\n?|\n|$)/gm,
  '+++': /^\+\+\+[ \t]*(?:\r\n?|\n|$)/gm,
  ';;;': /^;;;[ \t]*(?:\r\n?|\n|$)/gm,
};
const FENCE_FORMATS: Record<string, Format> = { '---': 'yaml', '+++': 'toml', ';;;': 'json' };
const NAMED_FORMATS: Record<string, Format> = { yaml: 'yaml', yml: 'yaml', toml: 'toml', json: 'json' };
const HEXO_KEY = /^\s*("?)(?:title|date|layout|tags|categories|draft|published)\1[ \t]*:/i;
/** A brace and then a quoted key, past any comments; or the closing brace, unless it ends a comment of MDX. */
const OPENS_JSON = /^\s*\{(?:\s|\/\/[^\r\n]*[\r\n])*(?:\}[ \t]*(?:[\r\n]|$)|(?:\/\*[^*]*\*\/\s*)*")/;
/** Broken JSON is an error, since showing it as text would publish a draft. */
const OPENS_BROKEN_JSON = /^\s*\{\s*'?[\w-]+'?[ \t]*:/;
const JSON_TOKEN = /"(?:[^"\\\r\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}]/g;
const LOOKS_LIKE_KEYS = /^(?:\s|#[^\r\n]*[\r\n])*(?:["']?[\w-]+["']?[ \t]*[:=]|\{)/;

/** Finds the front matter of any of the usual generators, or undefined if the text has none. */
export function findBlock(text: string): Block | undefined {
  const opening = OPENING.exec(text);
  const block = opening ? fencedBlock(text, opening) : (bareJsonBlock(text) ?? hexoBlock(text));
  if (block && exceedsLimit(text.slice(block.start, block.end))) {
    throw new DocumentError(FRONTMATTER_TOO_LARGE);
  }
  return block;
}

function exceedsLimit(source: string): boolean {
  const limit = LIMITS.frontmatter.bytes;
  return source.length * 3 > limit && new TextEncoder().encode(source).length > limit;
}

function findClosing(
  text: string,
  fence: string,
  from: number,
): Pick<Block, 'end' | 'bodyStart'> | undefined {
  const pattern = CLOSING[fence]!;
  pattern.lastIndex = from;
  const match = pattern.exec(text);
  return match ? { end: match.index, bodyStart: match.index + match[0].length } : undefined;
}

function fencedBlock(text: string, [opening, fence = '', language = '']: RegExpExecArray): Block | undefined {
  const start = opening.length;
  const line = () => lineAt(text, opening.indexOf(fence));
  const format = language ? NAMED_FORMATS[language.toLowerCase()] : FENCE_FORMATS[fence];
  if (!format) {
    throw new DocumentError(
      `Front matter in "${language}" is not read, and code is never run. Use YAML, TOML or JSON.`,
      line(),
    );
  }
  const closing = findClosing(text, fence, start);
  if (!closing) {
    // A lone rule above prose is not front matter.
    if (!LOOKS_LIKE_KEYS.test(text.slice(start, start + 2000))) return undefined;
    throw new DocumentError(
      `The front matter that opens here is never closed. End it with a line of "${fence}".`,
      line(),
    );
  }
  const source = text.slice(start, closing.end);
  if (format === 'toml') return { format, start, ...closing };
  if (OPENS_JSON.test(source)) return { format: 'json', start, ...closing };
  return { format, start, ...closing, braceless: format === 'json' && !/^\s*\{/.test(source) };
}

/** Hugo: an object at the top of the file, with no fence. */
function bareJsonBlock(text: string): Block | undefined {
  if (!OPENS_JSON.test(text) && !OPENS_BROKEN_JSON.test(text)) return undefined;
  const start = text.indexOf('{');
  let depth = 0;
  for (const token of text.matchAll(JSON_TOKEN)) {
    if (token[0] === '{') depth++;
    if (token[0] !== '}' || --depth > 0) continue;
    const end = token.index + 1;
    const rest = /^[ \t]*(?:\r\n?|\n)?/.exec(text.slice(end, end + 200))![0];
    return { format: 'json', start, end, bodyStart: end + rest.length };
  }
  throw new DocumentError(
    'The JSON front matter that opens here is never closed with "}".',
    lineAt(text, start),
  );
}

/** Hexo: keys from the first line, and only a closing fence. */
function hexoBlock(text: string): Block | undefined {
  const key = HEXO_KEY.exec(text);
  if (!key) return undefined;
  const json = key[1] === '"';
  const closing = findClosing(text, json ? ';;;' : '---', 0);
  if (!closing) return undefined;
  const lines = text.slice(0, closing.end).split(/\r\n?|\n/);
  if (!lines.every((line) => /^(?:$|[\s#\]}-]|"?[\w-]+"?[ \t]*:)/.test(line))) return undefined;
  return { format: json ? 'json' : 'yaml', start: 0, ...closing, braceless: json };
}
