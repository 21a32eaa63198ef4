import { leadingBlock } from '../../../lib/document/frontmatter/leading-block.ts';
import { LINE_END } from '../../../lib/document/lines.ts';
import { attempt } from '../../../lib/document/merge/merge-heads.ts';
import { readDocument } from '../../../lib/document/read-document.ts';
import { readEntry } from '../../../lib/document/read-entry.ts';
import { ContentFormatError } from '../../../lib/store/errors.ts';

const KEY_LINE = /^["']?[\w-]+["']?[ \t]*[:=]/;

const linesOf = (text: string) => text.split(LINE_END).map((line) => line.trim());

/** Undefined for front matter that is there, but cannot be read. */
function partsOf(text: string) {
  const document = attempt(() => readDocument(text));
  if (!document) return undefined;
  const { frontmatter, body } = document;
  return { keys: Object.keys(frontmatter), head: text.slice(0, text.length - body.length), body };
}

const refusal = (what: string, line: number) =>
  new ContentFormatError(
    `Line ${line}: ${what} The entry is hidden and that could publish it, so nothing was saved. Send the whole file, with its front matter at the top. To publish, set "draft" to false there.`,
    { code: 'frontmatter_lost', details: { line } },
  );

/** For a hidden entry: refuses new text that has dropped its front matter, or pushed some of it into the body. */
export function checkFrontmatterKept(before: string, after: string): void {
  const [old, next] = [partsOf(before), partsOf(after)];
  if (!next || old?.keys.length === 0) return;
  if (next.keys.length === 0) throw refusal('The front matter is missing.', 1);
  if (!old || old.head === next.head) return;
  const stillThere = new Set([...linesOf(next.head), ...linesOf(old.body)]);
  const dropped = new Set(linesOf(old.head).filter((line) => KEY_LINE.test(line) && !stillThere.has(line)));
  const at = linesOf(after).findIndex((line) => dropped.has(line));
  if (at !== -1) throw refusal('This key has slipped out of the front matter, into the body.', at + 1);
}

/** For a new entry: refuses a draft's whole file given as the body, where its front matter would count for nothing. */
export function checkBodyHoldsNothing(body: string): void {
  const { meta } = readEntry({ collection: 'posts', slug: 'body' }, new TextEncoder().encode(body));
  if (!meta?.draft && !(meta?.pubDate && Date.parse(meta.pubDate) > Date.now())) return;
  throw new ContentFormatError(
    'Line 1: "content" is the body, but it starts with front matter that holds the entry back. That would be published as text, so nothing was saved. Put those keys in "frontmatter".',
    { code: 'frontmatter_lost', details: { line: 1 } },
  );
}

const secondBlock = (line: number, advice: string) =>
  new ContentFormatError(
    `Line ${line}: The body starts with a second block of front matter. Readers would see it as text, so nothing was saved. ${advice}`,
    { code: 'second_frontmatter', details: { line } },
  );

/** For a new entry: refuses any whole file given as the body. */
export function checkBodyIsBody(body: string): void {
  if (leadingBlock(body))
    throw secondBlock(1, '"content" is only the body: put those keys in "frontmatter".');
}

/** Refuses a whole file with two blocks of front matter, unless it had them `before`. */
export async function checkOneFrontmatter(text: string, before: () => Promise<string>): Promise<void> {
  const { head = '', body = '' } = partsOf(text) ?? {};
  if (!leadingBlock(body) || leadingBlock(partsOf(await before())?.body ?? '')) return;
  throw secondBlock(linesOf(head + /^\s*/.exec(body)![0]).length, 'Join the two blocks.');
}
