export { edit } from './edit.ts';
export { openEntry } from './open-entry.ts';
export { checkOneFrontmatter } from './lost-frontmatter.ts';
