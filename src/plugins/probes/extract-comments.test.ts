import { expect, test } from 'vitest';
import { entryHtml } from '../../plugin-api/entry-html.ts';
import { extractComments } from './extract-comments.ts';

const extract = (body) => extractComments(entryHtml({ path: 'src/content/posts/a.md', text: body }));

test('probes and flags are read with their attributes', () => {
  expect(
    extract(
      '<!-- probe:link-check broken=3 total=47 -->\n\nText <!-- flag:needs-review reason="old screenshots" --> more.',
    ),
  ).toEqual([
    { kind: 'probe', name: 'link-check', attributes: { broken: '3', total: '47' } },
    { kind: 'flag', name: 'needs-review', attributes: { reason: 'old screenshots' } },
  ]);
});

test.each([
  '<!--flag:old reason="two words"-->',
  "<!-- FLAG: old reason = 'two words' -->",
  '<!-- flag:old reason=“two words” -->',
  '<!--\r\n  flag:old\r\n\r\n  reason="two\r\n words"\r\n-->',
  '> - In a list <!-- flag:old reason="two words" -->',
  'The <title> tag.\n\n<!-- flag:old reason="two words" -->',
  '| a |\n|---|\n| <!-- flag:old reason="two words" --> |',
])('%j reads like the plain spelling', (body) => {
  expect(extract(body)).toEqual([{ kind: 'flag', name: 'old', attributes: { reason: 'two words' } }]);
});

test.each([
  '`X`',
  '``a ` X``',
  '```html\nX\n```',
  '~~~~\n```\nX\n~~~~',
  '```\nX',
  'Text\n\n    X',
  '- Item\n\n  ```\n  X\n  ```',
  '<pre>\nX\n</pre>',
  'Use <code>X</code>.',
  '{% highlight html %}\nX\n{% endhighlight %}',
  '{{< highlight html >}}\nX\n{{< /highlight >}}',
])('a comment in the code %j is an example', (code) => {
  expect(extract(code.replace('X', '<!-- probe:example a=1 -->'))).toEqual([]);
});

test('loose words become a note, and other comments are ignored', () => {
  expect(
    extract('<!-- todo: this -->\n<!-- flag: -->\n<!-- flag:todo check the dates __proto__=1 -->'),
  ).toEqual([
    { kind: 'flag', name: 'todo', attributes: JSON.parse('{"note":"check the dates","__proto__":"1"}') },
  ]);
});
