import { existsSync, globSync, readFileSync } from 'node:fs';
import { BLOGS, SHARED } from '../../tests/support/shared.ts';

/** The posts of the real blogs beside the project, by blog. */
export function readBlogs(): Record<string, { path: string; text: string }[]> {
  const cwd = `${SHARED}/corpus`;
  if (!existsSync(cwd)) throw new Error(`This measurement reads the blogs in ${cwd}, which is missing.`);
  const read = (blog: string) =>
    globSync(`${blog}/posts/**/*.{md,mdx,markdown}`, { cwd })
      .toSorted()
      .map((path) => ({ path, text: readFileSync(`${cwd}/${path}`, 'utf8') }));
  return Object.fromEntries(BLOGS.map((blog) => [blog, read(blog)]));
}
