import { expect, test } from 'vitest';
import { plainText } from './plain-text.ts';

test.each([
  ['# A\r\n\r\n> - **b** _c_ snake_case', 'A b c snake_case'],
  ['[a](https://example.com/b_(c)) ![d](e.png) [f][g]\n\n[g]: https://example.com', 'a d f'],
  ['a <!-- private\n\nprivate --> <script>private</script>{% comment %}private{% endcomment %} b', 'a b'],
  ['<p class="x">a</p><p>b &amp; c</p>{{< youtube d >}}', 'a b & c'],
  ['| a | b |\n|---|---|\n| c | d |', 'a b c d'],
  ['`Vec<T>` [`a_*`](b)\n\n```html\n<!-- shown -->\n```', 'Vec<T> a_* <!-- shown -->'],
  ['a &#0; b', 'a \ufffd b'],
])('%j reads %j', (source, text) => expect(plainText(source)).toBe(text));
