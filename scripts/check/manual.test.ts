import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { PACKAGE } from '../../src/integration/package-folder.ts';

function read(file) {
  const [links, anchors, slugger] = [[], [], new GithubSlugger()];
  marked.walkTokens(marked.lexer(readFileSync(join(PACKAGE, file), 'utf8')), ({ type, href, text }) => {
    if (type === 'html') links.push(...(text.match(/(?<=<img src=")[^"]+/g) ?? []));
    if (type === 'heading') anchors.push(slugger.slug(text));
    if ((type === 'link' || type === 'image') && !/^\w+:/.test(href)) links.push(href);
  });
  return { links, anchors };
}

const pages = new Map(globSync(['*.md', 'docs/*.md'], { cwd: PACKAGE }).map((file) => [file, read(file)]));

test("the manual's links lead to files and headings that exist", () => {
  const dead = [...pages].flatMap(([file, { links }]) =>
    links.flatMap((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(file), path) : file;
      const exists = anchor ? pages.get(target)?.anchors.includes(anchor) : existsSync(join(PACKAGE, target));
      return exists ? [] : `${file}: ${link}`;
    }),
  );
  expect(dead).toEqual([]);
});

test('the README lists every page', () => {
  const listed = pages.get('README.md').links.map((link) => join(link.split('#')[0]));
  expect([...pages.keys()].filter((file) => file !== 'README.md' && !listed.includes(file))).toEqual([]);
});
