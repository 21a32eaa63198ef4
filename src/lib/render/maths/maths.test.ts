import { expect, test } from 'vitest';
import { frontmatterParam } from '../frontmatter-param.ts';
import { renderMarkdown } from '../render-markdown.ts';
import { splitSource } from '../templates/split-source.ts';

const html = async (source, options) => (await renderMarkdown(source, options)).html;
const formulas = (source) => splitSource(source).flatMap(({ formula }) => formula?.tex.trim() ?? []);
const r = String.raw;

test.each([
  [r`Area $a*b*c$, set $\{x\}$.`, ['a*b*c', r`\{x\}`]],
  [r`\(a_1\) and \\(b_1\\)`, ['a_1', 'b_1']],
  ['\\[\nx = 1\n\\]', ['x = 1']],
  ['the $n$th, $k$-means, H$_2$O, 当$x$很大', ['n', 'k', '_2', 'x']],
  [r`$5 buys $\alpha$ and $2x$`, [r`\alpha`, '2x']],
  [r`$ \frac{a}{b} $ and $ n $`, [r`\frac{a}{b}`, 'n']],
  ['in kramdown $$x$$ is inline', ['x']],
  ['GitHub has $`ab`$ too', ['ab']],
  ['> $$\n> a\n> - b\n> $$', ['a\n- b']],
  ['\\begin{align}\na &= b\n\\end{align}', ['\\begin{align}\na &= b\n\\end{align}']],
  [r`$\frac{{a}}{{b}}$`, [r`\frac{{a}}{{b}}`]],
])('%j has the formulas %j', (source, expected) => expect(formulas(source)).toEqual(expected));

test.each([
  'It costs $5, or $10 with tea.',
  'From $5-$10, or US$5 and CA$7.',
  '5$/month or 50$/year, 5 $ or 10 $',
  'Add $HOME/bin:$PATH, then $foo/$bar and ${A}_${B}.',
  'Set $HOME and $PATH. The id is $$ and the last is $!.',
  'Both $$ and the other $$ are cheap, $$$ is not.',
  '花了$5，剩下的用$结算',
  '| $5 | 10$ |',
  r`Escaped \$a\$, a citation \[1\], file\(s\) and \(see below\).`,
  '`$a$` and\n\n```\n$$b$$\n```',
  '[a](https://example.com/$a/b$) https://example.com/?$top=1&x$',
  '<code>$a</code> and <code>b$</code>',
])('%j has no formula', (source) => expect(formulas(source)).toEqual([]));

test('a formula is MathML, untouched by Markdown, also in a table, a heading and a caption', async () => {
  const { html, headings, hasMaths, inlineStyles } = await renderMarkdown(
    '## On $x_1$\n\n| a |\n| - |\n| $|y|*z*w$ |\n\n{{< figure src="a.png" alt="$q$" caption="$q$" >}}',
  );
  expect(html.match(/<math/g)).toHaveLength(3);
  expect(html).toContain('alt="$q$"');
  expect(html).not.toMatch(/<em>|[\ufdd0\ufdd1]/);
  expect(headings).toEqual([{ depth: 2, id: 'on-x_1', text: 'On x1' }]);
  expect({ hasMaths, inlineStyles }).toEqual({ hasMaths: true, inlineStyles: false });
});

test.each([
  '$$\n\\begin{matrix} 1 \\\\ 2 \\end{matrix}\n=\nv\n$$',
  '- a\n\n  ```math\n  \\begin{matrix} 1 \\\\ 2 \\end{matrix}\n  ```',
  '{% raw %}\n$$\\begin{matrix} {{1}} \\\\ 2 \\end{matrix}$$\n{% endraw %}',
  '{{< math >}}\n$$\\begin{matrix} 1 \\\\\\\\ 2 \\end{matrix}$$\n{{< /math >}}',
  '<script type="math/tex; mode=display">\\begin{matrix} 1 \\\\ 2 \\end{matrix}</script>',
])('%j is a displayed matrix of two rows', async (source) => {
  const rendered = await renderMarkdown(source);
  expect(rendered.html).toContain('display="block"');
  expect(rendered.html.match(/<mtr/g)).toHaveLength(2);
  expect(rendered.inlineStyles).toBe(rendered.html.includes(' style="'));
});

test('macros and equation numbers carry over within a document, and not to the next', async () => {
  const source = r`See \eqref{b}. $\newcommand{\twice}[1]{#1#1}$ $\twice{z}$

\begin{align} a &= 1 \\ b &= 2 \label{b} \end{align}`;
  const result = await html(source);
  expect(result).toContain('<mtext>(2)</mtext>');
  expect(result.match(/<mi>z/g)).toHaveLength(2);
  expect(await html(r`$\twice{z}$`)).toContain('formula-source');
});

test("the site's macros hold in every formula", async () => {
  expect(await html(r`$\both{z}$`, { mathsMacros: { both: '#1#1' } })).toContain('<mi>z</mi><mi>z</mi>');
});

test('escapes that were meant for Markdown are undone', async () => {
  expect(await html(r`$\hat{x}\_{i}$`)).toContain('<msub>');
});

test('a formula that does not parse shows as typed, and none can bring markup', async () => {
  expect(await html(r`$\oops{<b>}$`)).toMatch(
    /<code class="formula-source" title=".*oops.*">\$\\oops\{&lt;b&gt;\}\$/,
  );
  const result = await html(r`$\text{<img src=x>}$ $\href{javascript:a}{b}$ $\style{position:fixed}{c}$`);
  expect(result).not.toMatch(/<img|href=|style=/);
});

test('"math: false" turns formulas off', async () => {
  expect(await html('$x$', { param: frontmatterParam({ math: false }) })).toBe('<p>$x$</p>\n');
});

test.each([
  [r`L_\text{style_fwd}`, 'style_fwd'],
  [r`\text{a\_b}`, 'a_b'],
  [r`\begin{aligned} a &= b & \text{p&q} \end{aligned}`, 'p&amp;q'],
  [r`\text{if $a_1$}`, '<msub>'],
  [r`\tau_\max`, '<msub>'],
  [r`Q^\vec{\mu}_i`, '<msubsup>'],
])('%s is typeset, as MathJax would', async (tex, expected) => {
  const result = await html(`$$\n${tex}\n$$`);
  expect(result).not.toContain('formula-source');
  expect(result).toContain(expected);
});
