import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { moved, page } from '../../../tests/support/moved.ts';

describe('Jekyll', () => {
  const files = {
    '_config.yml': `title: Pond
timezone: Asia/Tokyo
permalink: pretty
exclude: [secret]
collections: { recipes: { output: true }, parts: {} }
defaults:
  - { scope: { path: _posts/held }, values: { published: false } }
  - { scope: { type: posts }, values: { author: Ada } }`,
    '_layouts/default.html': '<html lang="de">',
    '_posts/2024-03-14-late.md': page('date: 2024-03-14 20:00:00 +0000\ncategories: Pond'),
    '_posts/held/2024-01-01-held.md': page(),
    '_posts/undated.md': page(),
    '_drafts/idea.md': page(),
    '_recipes/soup.md': page(),
    '_parts/footer.md': page(),
    '_includes/a.md': page(),
    'secret/a.md': page(),
    'secret/a.png': '',
    'README.md': page(),
    'about.md': page(),
    'assets/a.png': '',
    Gemfile: '',
    '.gitignore': '*.log',
    'assets/.gitignore': '*.png',
  };

  it('keeps addresses, settings and defaults, and shows nothing that Jekyll held back', async () => {
    const { shown, served, site, view } = await moved(files);
    expect(shown).toEqual(['pages /about/', 'posts /pond/2024/03/15/late/', 'recipes /recipes/soup/']);
    expect(served).toEqual(['public/assets/a.png']);
    expect(site).toMatchObject({ title: 'Pond', language: 'de', timeZone: 'Asia/Tokyo' });
    expect(view.collection('posts')[0].author).toBe('Ada');
  });

  it('copies bytes as they are, and has nothing to do the second time', async () => {
    const bytes = Buffer.from('---\r\ntitle: Café\r\n---\r\nText.', 'latin1');
    const { root, again } = await moved({ ...files, '_posts/2020-01-02-a.md': bytes });
    expect(readFileSync(join(root, 'src/content/posts/2020-01-02-a.md'))).toEqual(bytes);
    expect(await again()).toMatchObject({ written: 0, merged: [] });
  });

  it('reads a configuration with any line ends, and passes over a new site inside the old', async () => {
    const { shown, served } = await moved({
      '_config.yml': 'title: Pond\rpermalink: /:title/\r',
      '_posts/2020-01-02-a.md': page(),
      'new/data/imported.json': '{}',
      'new/src/content/posts/mine.md': page(),
    });
    expect([shown, served]).toEqual([['posts /a/'], []]);
  });

  it("sends a tag's hand-made page to the tag", async () => {
    const { root } = await moved({
      '_config.yml': 'baseurl: /log',
      '_posts/2020-01-02-a.md': page('tags: [auto-ML]'),
      'tag/auto-ML.md': page('layout: tagpage', ''),
      'tag/unused.md': page('layout: tagpage', ''),
    });
    expect(readFileSync(join(root, 'data/redirects.txt'), 'utf8').match(/.*\/tag\/.*/g)).toEqual([
      '/log/tag/auto-ML.html /tags/auto-ml/ 301',
      '/log/tag/auto-ML /tags/auto-ml/ 301',
    ]);
  });

  it('stops at a configuration that it cannot read', async () => {
    await expect(moved({ ...files, '_config.yml': 'exclude: [a' })).rejects.toThrow(
      '_config.yml cannot be read',
    );
  });
});

it('moves Hugo with its languages, base path and cascade', async () => {
  const { shown, site } = await moved({
    'config/_default/hugo.toml': `baseURL = "https://pond.example/log/"
ignoreFiles = ["scratch"]
[permalinks]
post = "/:year/:title/"
[[cascade]]
draft = true
[cascade.target]
path = "/notes/wip/**"`,
    'config/_default/languages.toml': '[en]\ntitle = "Pond"\n[fr]\ntitle = "Mare"',
    'content/post/a/index.md': page('date: 2024-03-14'),
    'content/post/a/index.fr.md': page('date: 2024-03-14'),
    'content/post/a/part.md': page(),
    'content/post/scratch.md': page(),
    'content/notes/Thin Ice.md': page(),
    'content/notes/wip/b.md': page(),
    'archetypes/default.md': page(),
  });
  expect(shown).toEqual([
    'notes /log/notes/thin-ice/',
    'posts /log/2024/a-title/',
    'posts /log/fr/2024/a-title/',
  ]);
  expect(site).toMatchObject({
    title: 'Pond',
    url: 'https://pond.example',
    languages: { fr: { title: 'Mare' } },
  });
});

it('names the line of a fault in a TOML configuration', async () => {
  await expect(moved({ 'hugo.toml': 'a = 1\nb = ?', 'content/a.md': page() })).rejects.toThrow(
    'hugo.toml:2 ',
  );
});

it("takes Zola's dated pages at the top for posts, and a folder of plain pages for pages", async () => {
  const { shown, site } = await moved({
    'config.toml': 'base_url = "https://pond.example"\nauthor = "ada@pond.example (Ada)"',
    'content/2024-03-14-Héron.md': page(),
    'content/2024-03-15-newt.md': page(),
    'content/static/about.md': page('path: about'),
    'content/wip/_index.md': '+++\ndraft = true\n+++\n',
    'content/wip/a.md': page(),
  });
  expect(shown).toEqual(['pages /about/', 'posts /heron/', 'posts /newt/']);
  expect(site.author).toBe('Ada');
});

it("moves Hexo, and of its host's rules only the plain redirects", async () => {
  const { shown, root, notes } = await moved({
    '_config.yml': 'permalink: :category/:title.html\ncategory_map: { 池: pond }',
    'source/_posts/carp.md': page('date: 2024-03-14\ncategories: 池'),
    'source/_drafts/idea.md': page(),
    'source/about/index.md': page(),
    'scaffolds/post.md': page(),
    _redirects: '/old /about/\n/ /fr/ 302 Language=fr\n/api/* /fn/:splat 200',
  });
  expect(shown).toEqual(['pages /about/', 'posts /pond/carp.html']);
  const redirects = readFileSync(join(root, 'data/redirects.txt'), 'utf8');
  expect(redirects).toContain('/old /about/ 301');
  expect(redirects).not.toMatch(/fr|api/);
  expect(notes).toContain("/api/*: the old host's rule");
});

it("works out Eleventy's permalinks, and runs none of its code", async () => {
  const { shown, served, root } = await moved({
    'eleventy.config.js': `require('fs').writeFileSync(__dirname + '/../ran', '');
      module.exports = (config) => {
        config.addPassthroughCopy({ 'src/img': 'pictures' });
        config.ignores.add('src/private');
        return { dir: { input: 'src' } };
      };`,
    'src/posts/posts.json': '{ "permalink": "/blog/{{ page.fileSlug }}/" }',
    'src/posts/lily/2024-03-14-index.md': page(),
    'src/posts/2024-03-15-reed.md': page(),
    'src/notes/notes.11tydata.js':
      'export default { permalink: (data) => (data.wip ? false : `/n/${data.page.fileSlug}/`) };',
    'src/notes/a.md': page(),
    'src/notes/b.md': page('wip: true'),
    'src/private/c.md': page(),
    'src/_includes/footer.md': page(),
    'src/img/a.png': '',
    'README.md': page(),
  });
  expect(shown).toEqual(['notes /n/a/', 'posts /blog/lily/', 'posts /blog/reed/']);
  expect(served).toEqual(['public/pictures/a.png']);
  expect(existsSync(join(root, '../ran'))).toBe(false);
});

it("follows Astro's routes, and hides the entries that none of them shows", async () => {
  const { shown, view } = await moved({
    'astro.config.mjs': 'export default defineConfig({ site: "https://pond.example" });',
    'src/pages/posts/[...slug].astro': `---
import { getCollection } from 'astro:content';
export async function getStaticPaths() {
  const posts = await getCollection('post', ({ data }) => !data.wip);
  return posts.map((post) => ({ params: { slug: post.slug }, props: { post } }));
}
---`,
    'src/pages/about.astro': "---\nconst entry = await getEntry('texts', 'me');\n---",
    'src/content/post/Hello, Pond.md': page(),
    'src/content/post/b.md': page('wip: true'),
    'src/content/texts/me.md': page(),
    'src/content/texts/unused.md': page(),
  });
  expect(shown).toEqual(['pages /about/', 'posts /posts/hello-pond/']);
  expect(view.collections.get('posts').listing).toBe('/posts/');
});

it("publishes only Quartz's marked notes, and their attachments", async () => {
  const { shown, served } = await moved({
    'quartz.config.ts': `export default {
      configuration: { ignorePatterns: ['private'] },
      plugins: { filters: [Plugin.ExplicitPublish()] },
    };`,
    'content/notes/Wet stones.md': page('publish: true'),
    'content/notes/diary.md': page('', '![](/notes/me.png)'),
    'content/notes/me.png': '',
    'content/private/a.md': page('publish: true'),
  });
  expect(shown).toEqual(['notes /notes/Wet-stones']);
  expect(served).toEqual([]);
});

describe('an unknown layout', () => {
  const files = {
    'package.json': '{}',
    'README.md': page(),
    'words/a.md': page(),
    'words/README.md': '# Notes',
  };

  it('is described, with the flag that settles it', async () => {
    await expect(moved(files)).rejects.toThrow(/words: 1 Markdown file\n.*--posts DIR/);
    expect((await moved(files, { posts: 'words' })).shown).toEqual(['posts /posts/a/']);
  });

  it('needs no flag if it is only a folder of posts', async () => {
    expect((await moved({ 'a.md': page(), 'blog/b.md': page() })).shown).toEqual([
      'posts /posts/a/',
      'posts /posts/blog/b/',
    ]);
    await expect(moved({ 'a.txt': '' })).rejects.toThrow('no Markdown posts');
  });
});
