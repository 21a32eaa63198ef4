import { post } from './site.ts';

const HERO = '/images/wide.svg';

const EVERY_BLOCK = `Some **bold**, _italic_, ~~struck~~ and \`coded\` words, and a [link](diagram.md).[^note]

## Code

\`\`\`ts
/** A comment. */
function double(size: number): string {
  return \`Twice \${size} is \${size * 2}, on a line that is much too long for the screen of a phone.\`;
}
\`\`\`

## A table and tasks

| Name | Size |
| ---- | ---: |
| One  |    1 |

- [x] Done
- [ ] Open

## Alerts

${['NOTE', 'TIP', 'IMPORTANT', 'WARNING', 'CAUTION'].map((kind) => `> [!${kind}]\n> Take heed.`).join('\n\n')}

### HTML

{{< figure src="${HERO}" alt="A circle" caption="A caption." >}}

<details>
<summary>More</summary>

Press <kbd>Ctrl</kbd>.

</details>

[^note]: A footnote.`;

const POSTS = [
  ['every-block', 'Every block', ['writing'], EVERY_BLOCK],
  ['diagram', 'A diagram', ['writing'], '```mermaid\nflowchart LR\n  A[Your files] --> B[Readers]\n```'],
  ['moving', 'Moving house', ['importing'], 'See [every block](every-block.md).'],
  ['plain', 'A plain post', ['writing'], 'Not a draft.'],
];

const MOODS = ['FOCUSED', 'DEBUG', 'TRIUMPHANT', 'BUILD', 'CURIOUS'];

/** The files of a site with every kind of public page. The project's own content is its owner's to replace. */
export const READER_SITE = Object.fromEntries([
  [
    `public${HERO}`,
    '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="100"><circle cx="150" cy="50" r="40"/></svg>',
  ],
  ...POSTS.map(([slug, title, tags, body], at) => [
    `src/content/posts/${slug}.md`,
    post({ title, tags, pubDate: `2026-03-1${at}`, heroImage: HERO }, body),
  ]),
  ...MOODS.map((mood, at) => [
    `src/content/journal/day-${at + 1}.md`,
    post(
      { title: `Day ${at + 1}`, mood, pubDate: `2026-0${at + 1}-01` },
      `Today I felt ${mood.toLowerCase()}.`,
    ),
  ]),
  ...['docs', 'projects', 'learn', 'configurations'].flatMap((collection) =>
    ['one', 'two'].map((slug) => [`src/content/${collection}/${slug}.md`, post({ title: `Page ${slug}` })]),
  ),
]);
