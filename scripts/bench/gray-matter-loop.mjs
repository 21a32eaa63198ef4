// The baseline for the index: the loop that most blogs write. Usage: node gray-matter-loop.mjs ROOT OUT
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import matter from 'gray-matter';

const [root, out] = process.argv.slice(2);
const folder = join(root, 'src/content');
const entries = readdirSync(folder, { recursive: true })
  .filter((path) => /\.mdx?$/.test(path))
  .map((path) => ({ path, ...matter(readFileSync(join(folder, path), 'utf8')).data }));
writeFileSync(out, JSON.stringify(entries));
