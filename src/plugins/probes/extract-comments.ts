import { Parser } from 'htmlparser2';
import { truncate } from 'orrery/plugin';

const MOST_COMMENTS = 100;
const MOST_ATTRIBUTES = 20;
const MOST_CHARACTERS = 2000;

const HEAD = /^\s*(probe|flag)\s*:\s*([^\s=]+)(?=\s|$)/i;
// Word processors curl the quotes.
const ATTRIBUTE = /([^\s=,]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|'([^']*)'|[“„]([^”“]*)[”“]|([^\s,]*))|[^\s,]+/g;

export interface ProbeComment {
  kind: 'probe' | 'flag';
  name: string;
  attributes: Record<string, string>;
}

/** `probe:link-check broken=3` → probe, link-check, { broken: "3" }. Words that are no attribute become `note`. */
function parseComment(text: string): ProbeComment | undefined {
  const head = HEAD.exec(text);
  if (!head) return undefined;
  const pairs: [string, string][] = [];
  const words: string[] = [];
  const rest = text.slice(head[0].length, MOST_CHARACTERS).replace(/\s+/g, ' ');
  for (const [whole, key, quoted, single, curled, bare] of rest.matchAll(ATTRIBUTE)) {
    if (key) pairs.push([key, quoted?.replace(/\\(["\\])/g, '$1') ?? single ?? curled ?? bare!]);
    else words.push(whole);
  }
  if (words.length > 0) pairs.unshift(['note', words.join(' ')]);
  const attributes = Object.fromEntries(pairs.slice(0, MOST_ATTRIBUTES));
  return { kind: head[1]!.toLowerCase() as ProbeComment['kind'], name: truncate(head[2]!, 100), attributes };
}

export const mayHaveComments = (text: string) => /<!--\s*(?:probe|flag)\s*:/i.test(text);

/** The probe and flag comments in an entry's HTML. One inside code is an example, and is left out. */
export function extractComments(html: string): ProbeComment[] {
  const comments: ProbeComment[] = [];
  let inCode = 0;
  const isCode = (tag: string) => Number(tag === 'code' || tag === 'pre');
  const parser = new Parser({
    onopentagname: (tag) => (inCode += isCode(tag)),
    onclosetag: (tag) => (inCode -= isCode(tag)),
    oncomment(text) {
      const comment = inCode === 0 ? parseComment(text) : undefined;
      if (comment && comments.length < MOST_COMMENTS) comments.push(comment);
    },
  });
  // Prose that merely mentions one of these tags would turn the rest of the entry into its text.
  parser.end(html.replace(/<(?=title|script|style|textarea|xmp|iframe|noembed|noframes|plaintext)/gi, '<x-'));
  return comments;
}
