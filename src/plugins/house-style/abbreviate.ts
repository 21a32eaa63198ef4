import { Parser } from 'htmlparser2';
import { escapeHtml } from 'orrery/plugin';

const LEFT_ALONE = new Set(['abbr', 'code', 'pre', 'kbd', 'script', 'style']);
const WORD_OR_ENTITY = /&#?\w+;|[\p{L}\p{N}]+/gu;

/** Wraps the first use of each word in the prose: "TLS" → `<abbr title="Transport Layer Security">TLS</abbr>`. */
export function abbreviate(html: string, meanings: Record<string, string>): string {
  const unused = new Map(Object.entries(meanings));
  if (unused.size === 0) return html;
  const explain = (word: string) => {
    const meaning = unused.get(word);
    return unused.delete(word) ? `<abbr title="${escapeHtml(meaning!)}">${word}</abbr>` : word;
  };
  let result = '';
  let copied = 0;
  let depth = 0;
  const parser = new Parser(
    {
      onopentagname: (tag) => (depth += Number(LEFT_ALONE.has(tag))),
      onclosetag: (tag) => (depth -= Number(LEFT_ALONE.has(tag))),
      ontext(text) {
        if (depth > 0) return;
        const end = parser.endIndex + 1;
        result += html.slice(copied, end - text.length) + text.replace(WORD_OR_ENTITY, explain);
        copied = end;
      },
    },
    { decodeEntities: false },
  );
  parser.end(html);
  return result + html.slice(copied);
}
