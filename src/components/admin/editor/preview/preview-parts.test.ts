import { expect, test } from 'vitest';
import { renderMarkdown } from '../../../../lib/render/render-markdown.ts';
import { headingLines, splitBlocks } from './preview-parts.ts';

const BODY =
  'a < b ![x>](/a.png)\n\n## A [link](/x) *here*\n\n```sh\n# comment\n```\n\n***\n\nLast\n----\n\n- one\n  - two';

test("cuts the renderer's HTML into whole blocks and loses none of it", async () => {
  const { html } = await renderMarkdown(BODY);
  const blocks = splitBlocks(html);
  expect(blocks.join('')).toBe(html.trimEnd());
  expect(blocks).toHaveLength(6);
});

test('finds the line of each heading, and takes no comment for one', async () => {
  const { headings } = await renderMarkdown(BODY);
  expect(headingLines(BODY, headings)).toEqual([
    { id: 'a-link-here', line: 2 },
    { id: 'last', line: 10 },
  ]);
});
