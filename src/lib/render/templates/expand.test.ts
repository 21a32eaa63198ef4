import { expect, test } from 'vitest';
import { frontmatterParam } from '../frontmatter-param.ts';
import { listShortcodes } from '../list-shortcodes.ts';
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
  ['{% youtubeEmbed "abc" %}', '/embed/abc"'],
  ['::github{repo="a/b"}', '<a href="https://github.com/a/b">github.com/a/b</a>'],
  ['a[^1] b[^2]\n\n[^1]: One\n    [^2]: Two', 'id="footnote-2"'],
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
  ['{{< img src="a.png" alt="A" width="20px" >}}', '<img src="a.png" alt="A" width="20">'],
  ['a{% include sidenote.html id="n" note="*b*" %}', '<li id="footnote-inline-1">\n<p><em>b</em>'],
  ['{% label info@a %} {% btn /b/, C, icon %}', '<mark>a</mark> <a href="/b/">C</a>'],
  ['{{< video src="a.mp4" >}}', '<video src="a.mp4"'],
  ['{% include video id="12" provider="vimeo" %}', 'https://player.vimeo.com/video/12'],
  [
    '{% include figure image_path="{{ site.url }}/a.png" caption="B" %}',
    '<img src="/a.png" alt=""><figcaption>B',
  ],
  ['{% capture c %}*a*{% endcapture %}{% include tip.html content=c %}', 'Tip</p>\n<p><em>a</em>'],
  [
    '{% asset_link a.pdf The paper %} ![]({% asset_path a b.png %})',
    'href="a.pdf">The paper</a> <img src="a%20b.png"',
  ],
  ['{{ lightbox(file="a.png") }}', '<img src="a.png"'],
  ['![c]({{ BASE_PATH }}/a.png) ![d]({{ cdn }}/b.png)', 'src="/a.png" alt="c"> <img src="/b.png"'],
  [
    '<script src="https://gist.github.com/a/12.js?file=b"></script>',
    '<a href="https://gist.github.com/a/12">',
  ],
  ['{% codeblock a.js mark:1 %}\nb\n{% endcodeblock %}', '<figcaption>a.js</figcaption>'],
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

test('MDX shows the images that it imports', async () => {
  const source = `import pic from './a.png';\n\n<Image src={pic} alt="A" width={20}/>\n\n<img src={pic.src} />`;
  expect((await html(source, true)).match(/<img src="[^>]*/g)).toEqual([
    '<img src="./a.png" alt="A" width="20"',
    '<img src="./a.png" alt="" loading="lazy"',
  ]);
});

const templates = {
  book: '{% comment %} A book {% endcomment %}\n<cite title="{{ by }}">{{ include.title }}</cite> {{ page.version }} {{ args[0] }}',
  note: '<aside>\n\n{{ body }}\n\n</aside><script>a()</script>',
  broken: '{% if %}',
  endless:
    '{% assign l = (1..900) %}{% for a in l %}{% for b in l %}{% for c in l %}{% endfor %}{% endfor %}{% endfor %}',
  reader: '{% include "package.json" %}',
};

test.each([
  ['{{< book title="<b>" by=\'a"b\' x >}}', '<cite title="a&quot;b">&lt;b&gt;</cite> 3.0 x'],
  ['{% include book.html title="A" %}', '>A</cite>'],
  ['{% note %}\n> *a*\n{% endnote %}', '<aside><blockquote>\n<p><em>a</em></p>\n</blockquote>\n</aside>'],
])("the owner's template turns %j into %j", async (source, expected) => {
  const { html } = await renderMarkdown(source, { param, templates });
  expect(html).toContain(expected);
  expect(html).not.toContain('script');
});

test.each(['broken', 'endless', 'reader'])(
  'the template "%s" is reported, and the page still shows',
  async (name) => {
    const losses = [];
    const { html } = await renderMarkdown(`a {{< ${name} >}}b`, {
      templates,
      report: (loss) => losses.push(loss),
    });
    expect(html).toBe('<p>a b</p>\n');
    expect(losses).toMatchObject([{ kind: 'shortcode', at: 2 }]);
  },
);

test("the list of shortcodes has the built-in ones, plugins' and the owner's, with their arguments", async () => {
  const added = [{ name: 'hi', description: 'Greets', render: async ({ args }) => `*${args.who}*` }];
  expect((await renderMarkdown('{{ hi(who="a") }}', { added })).html).toContain('<em>a</em>');
  const listed = new Map((await listShortcodes({ templates, added })).map((one) => [one.name, one]));
  expect(listed.get('figure').arguments).toContainEqual({ name: 'src', required: true });
  expect(listed.get('hi').origin).toBe('plugin');
  expect(listed.get('book')).toEqual({
    name: 'book',
    description: 'A book',
    arguments: [{ name: 'by' }, { name: 'title' }],
    origin: 'site',
  });
});

test("MDX shows the HTML that Astro's Fragment quotes", async () => {
  const shown = await html(String.raw`<Fragment set:html={"<p title=\"a\">{{ b }}\n\u00e9</p>"} />`, true);
  expect(shown.trim()).toBe('<p title="a">{{ b }}\né</p>');
});
