import { readFileSync } from 'node:fs';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { renderMarkdown } from '../../src/lib/render/render-markdown.ts';
import { SHARED } from '../support/shared.ts';

const ADDED = /^(?:tabindex|loading|data-language|aria-label)$/;
const BLOCK = '(?:p|li|[uo]l|blockquote|h\\d|hr|br|pre|div|t(?:able|head|body|[rhd]))';

/** A tree's markup without what Orrery adds to every page: anchors, highlighting, scrolling frames and hints. */
function markup({ nodeName, attrs = [], childNodes = [], value, data }, inCode = false) {
  if (nodeName === '#comment') return `<!--${data}-->`;
  if (nodeName === '#text')
    return inCode ? JSON.stringify(value).slice(1, -1).replaceAll(' ', '·') : value.replaceAll('<', '&lt;');
  const inner = childNodes.map((child) => markup(child, inCode || nodeName === 'pre')).join('');
  const added =
    nodeName === 'span' ? inCode : attrs.some(({ value }) => /^(?:anchor|table-scroll)$/.test(value));
  if (added || nodeName === '#document-fragment') return inner;
  const kept = attrs.filter(({ name }) => !ADDED.test(name) && !(name === 'id' && /^h\d$/.test(nodeName)));
  return `<${[nodeName, ...kept.map(({ name, value }) => `${name}=${value}`).sort()].join(' ')}>${inner}</${nodeName}>`;
}

const normal = (html) =>
  markup(parseFragment(html))
    .replace(/[ \t\n]+/g, ' ')
    .replace(new RegExp(` ?(</?${BLOCK}\\b[^>]*>) ?`, 'g'), '$1')
    .trim();

/** The numbers in one column of the table of deviations, where "3–5" is a range. */
function documented(column) {
  const manual = readFileSync(new URL('../../docs/markdown.md', import.meta.url), 'utf8');
  const rows = manual.split('## Deviations')[1].match(/^\|.*/gm);
  return rows
    .flatMap((row) => [...row.split('|')[column].matchAll(/(\d+)(?:–(\d+))?/g)])
    .flatMap(([, from, to = from]) => Array.from({ length: to - from + 1 }, (_, at) => Number(from) + at))
    .sort((a, b) => a - b);
}

test.each([
  ['commonmark-0.31.2.json', 2],
  ['gfm-0.29-extensions-marked.json', 3],
])('%s renders as specified, but for the deviations that the manual lists', async (file, column) => {
  const deviations = [];
  for (const { markdown, html, example } of JSON.parse(readFileSync(`${SHARED}/specs/${file}`, 'utf8'))) {
    const actual = normal((await renderMarkdown(markdown)).html);
    if (actual !== normal(html)) deviations.push(example);
  }
  expect(deviations).toEqual(documented(column));
});
