import { expect, test } from 'vitest';
import { frontmatterParam } from '../frontmatter-param.ts';
import { renderMarkdown } from '../render-markdown.ts';

const param = frontmatterParam({ Version: '3.0', list: ['a', 'b'], params: { notes: { one: '*hi*' } } });
const html = async (source, mdx = false) => (await renderMarkdown(source, { param, mdx })).html;

test.each([
  [
    '{{< figure src="a.png" alt="A" caption="*B*" >}}',
    '<figure><img src="a.png" alt="A"><figcaption><em>B</em></figcaption></figure>',
  ],
  ['{{<youtube abc>}}', 'src="https://www.youtube-nocookie.com/embed/abc"'],
  ['{{ youtube(id="abc") }}', '/embed/abc"'],
  ['{% vimeo 12 %}', 'https://player.vimeo.com/video/12'],
  ['{% highlight ruby %}\ndef a; end\n{% endhighlight %}', '<span class="hljs-keyword">def</span>'],
  ['{{< highlight text >}}\n{{< x >}}\n```\n{{< /highlight >}}', '>{{&lt; x &gt;}}\n```\n</code>'],
  ['- a\n\n  {% highlight text %}\n  b\n  {% endhighlight %}\n- c', '>b\n</code></pre>\n</li>'],
  ['{% raw %}{{ page.version }} **a**{% endraw %}', '{{ page.version }} <strong>a</strong>'],
  ['`{% raw %}{{ a }}{% endraw %}`', '<code>{{ a }}</code>'],
  ['```\n{% raw %}\n{{ a }}\n{% endraw %}\n```', '<code>{{ a }}\n</code>'],
  ['`{{</* youtube a */>}}`', '<code>{{&lt; youtube a &gt;}}</code>'],
  ['{{% param notes.one %}} {{ page.version }}', '<em>hi</em> 3.0'],
  ['[a]({{< relref "b.md#c" >}})', 'href="b.md#c"'],
  ['[a]({% post_url 2020-01-02-b %})', 'href="/_posts/2020-01-02-b"'],
  ['[a]({% link _docs/b.md %})', 'href="/docs/b.md"'],
  ['[a]({{ "/b/" | relative_url }}) [c]({{ site.baseurl }}/d)', '<a href="/b/">a</a> <a href="/d">c</a>'],
  ['{% assign n = "1|2" | split: "|" %}{% for i in n %}({{ i }}){% endfor %}', '(1)(2)'],
  ['{% for i in page.list %}{{ i | upcase }}{% endfor %}', 'AB'],
  ['{% asset_img a.png A cat %}', '<img src="a.png" alt="A cat">'],
  ['a {{< comment >}}x{{< /comment >}}{% comment %}y{% endcomment %}b', '<p>a b</p>'],
  ['a {{< odd x="1" >}}b{{< /odd >}} {% include c.html %}d {% odd %}e', '<p>a b d e</p>'],
  ['{% box() %}a{% end %} b', '<p>a b</p>'],
  ['a {% unclosed\n\nb %}', '<p>a {% unclosed</p>\n<p>b %}</p>'],
  ['a {{closure}} {{ constructor }}', 'a {{closure}} {{ constructor }}'],
  ['[a](b){:target="_blank"}\n{: .note}', '<p><a href="b">a</a></p>'],
])('%j gives %j', async (source, expected) => expect(await html(source)).toContain(expected));

test.each([
  '`{{< youtube a >}}`',
  '``a ` {{< youtube a >}}``',
  '```\n{{< youtube a >}}\n```',
  '> ~~~\n> {{< youtube a >}}\n> ~~~',
  '1. ```\n   {{< youtube a >}}\n   ```',
  'Text\r\n\r\n    {{< youtube a >}}',
])('a shortcode in the code of %j is an example', async (source) => {
  expect(await html(source)).toContain('{{&lt; youtube a &gt;}}');
});

test('an indented shortcode in a list item is not code', async () => {
  expect(await html('1.  Watch:\n\n    {{< youtube a >}}')).toContain('<iframe');
});

test('MDX shows its prose and runs nothing', async () => {
  const source = `import { A,\n  B } from './a';\nexport const c = {\n  d: 1,\n};\n\n{/* private */}\n\n<Tabs on={() => 1}>\n    **Shown** {1 + 1}\n</Tabs>\n\n\`\`\`\nimport a from 'a';\n\`\`\``;
  expect((await html(source, true)).replace(/<p>\s+/, '<p>')).toBe(
    `<p><strong>Shown</strong> {1 + 1}</p>\n<pre tabindex="0"><code>import a from 'a';\n</code></pre>\n`,
  );
});
