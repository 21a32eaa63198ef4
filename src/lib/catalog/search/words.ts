import { oneSpelling } from '../../document/address.ts';
import { fold } from '../../document/prose/fold.ts';
import { otherForms } from '../../document/prose/word-forms.ts';

/** The tokenizer splits at this invisible space, and snippets drop it again. */
const SEPARATOR = '\u200b';
/** What the index puts around a match. */
export const [OPEN, CLOSE] = ['\u0001', '\u0002'];

const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]+/gu;
/** With the signs that make "C++" and "C#" other words than "C". */
export const WORD = /(?:[\p{L}\p{N}\p{M}\u00ad]|\u200d)+(?:(?<=\p{L})\+\+|(?<=\b[a-zA-Z])#(?![a-zA-Z]))?/gu;
/** A run between spaces with a sign, or anything outside ASCII. No word in any other needs folding. */
const UNPLAIN_RUN = /(?<![^ ])[^ +#\u0080-\uffff]*[+#\u0080-\uffff][^ ]*/g;
const TOKEN = /[\p{L}\p{N}\p{Co}]+/gu;
const MAX_TERMS = 12;
/** Enough for "1.1.1.1". */
const MAX_REPEATS = 4;

/** Scripts that don't space their words are indexed a character at a time, and searched for as phrases. */
function separateWords(text: string): string {
  return oneSpelling(text)
    .replace(/\p{Cc}/gu, ' ')
    .replace(
      UNSPACED,
      (run) => SEPARATOR + [...oneSpelling(run.normalize('NFKC'))].join(SEPARATOR) + SEPARATOR,
    );
}

/** The tokenizer drops marks and signs, and keeps private-use characters, so those stand in for them. */
export const termOf = (word: string) =>
  fold(word).replace(/[\p{M}+#]/gu, (sign) => String.fromCharCode(0xe000 + (sign.codePointAt(0)! % 0x1900)));

/** The tokenizer itself folds case and Latin accents. */
const needsNoFolding = (word: string, term: string) =>
  word
    .normalize('NFD')
    .replace(/(?<=[a-z])[\u0300-\u0331]+/gi, '')
    .normalize()
    .toLowerCase() === term;

/** A text as it is indexed, and as it was written. Both are padded, so that each word has the same place in either. */
export function indexedText(text: string): { terms: string; written: string } {
  const source = separateWords(text);
  let [written, copied] = ['', 0];
  function termAt(word: string, at: number): string {
    if (/^[a-zA-Z\d\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fff\uac00-\ud7a3]+$/.test(word)) return word;
    const term = termOf(word);
    if (needsNoFolding(word, term)) return word;
    const [own, folded] = [Array.from(word).length, Array.from(term).length];
    // "C++17" is two words.
    const width = Math.max(own, folded) + Number(/[+#]$/.test(word));
    written += source.slice(copied, (copied = at + word.length)) + SEPARATOR.repeat(width - own);
    return term + SEPARATOR.repeat(width - folded);
  }
  const terms = source.replace(UNPLAIN_RUN, (run, start: number) =>
    run.replace(WORD, (word, at: number) => termAt(word, start + at)),
  );
  return { terms, written: written + source.slice(copied) };
}

/** A stretch of the index with its matches marked, in the spelling of the same stretch as it was written. */
export function asWritten(marked: string, written: string | null): string {
  const own = written?.[Symbol.iterator]();
  const respelt = own
    ? marked
        .replace(new RegExp(`${CLOSE}(${SEPARATOR}+)`, 'g'), `$1${CLOSE}`)
        .replace(new RegExp(`[^${OPEN}${CLOSE}]`, 'gu'), () => own.next().value ?? '')
    : marked;
  return respelt.replaceAll(SEPARATOR, '');
}

/** A single letter would match nearly everything. */
const isPrefix = (term: string) => !term.startsWith('"') && /[\p{L}\p{N}].*[\p{L}\p{N}]/u.test(term);

/** A phrase up to where one word has come too often. What matches the whole matches that part. */
function cutRepeats(tokens: string[]): string[] {
  const counts = new Map<string, number>();
  const end = tokens.findIndex(
    (token) => counts.set(token, (counts.get(token) ?? 0) + 1).get(token)! > MAX_REPEATS,
  );
  return end < 0 ? tokens : tokens.slice(0, end);
}

/**
 * Any text as an FTS5 query in which nothing is an operator: `rust "event loop"` → `"rust"* AND "event loop"`. FTS5
 * walks the matches once for each term, so a term that another implies is left out.
 */
export function matchQuery(query: string): string {
  const written =
    query
      .slice(0, 200)
      .toWellFormed()
      .match(/"[^"]*"|[^\s"]+/g) ?? [];
  const terms = written
    .filter((term) => /[\p{L}\p{N}]/u.test(term))
    .map((term) => {
      const folded = separateWords(term).replace(WORD, (word) => `${termOf(word)} `);
      const phrase = cutRepeats(folded.match(TOKEN) ?? []).join(' ');
      const prefix = isPrefix(term);
      const forms = prefix ? otherForms(phrase).filter((form) => !form.startsWith(phrase)) : [];
      const choices = [`"${phrase}"${prefix ? '*' : ''}`, ...forms.map((form) => `"${form}"`)];
      // Whatever holds `key` holds a match: a whole word ends in a space, and a prefix doesn't.
      return {
        text: forms.length > 0 ? `(${choices.join(' OR ')})` : choices[0],
        key: ` ${phrase}${prefix ? '' : ' '}`,
      };
    })
    .filter(({ key }) => key.trim());
  return terms
    .filter(
      ({ key }, at) => !terms.some((other, n) => (other.key === key ? n < at : other.key.includes(key))),
    )
    .slice(0, MAX_TERMS)
    .map(({ text }) => text)
    .join(' AND ');
}
