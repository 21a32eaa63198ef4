import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { makeBenchSite } from '../../scripts/bench/corpus.ts';
import { uploadBytes } from '../../scripts/bench/upload-size.ts';
import { measureCosts, METERS } from '../../scripts/bench/usage.ts';
import { buildIndex } from '../../scripts/index/build-index.ts';
import { withEntry, workerModules } from '../../scripts/local/worker-modules.ts';
import { READER_SITE } from '../support/reader-site.ts';
import { startSite } from '../support/site.ts';

const NOT_FOR_READERS =
  /node_modules\/(?:@?better-auth|jose|ai|@ai-sdk|@modelcontextprotocol|react|react-dom)\/|src\/(?:components\/admin|pages\/(?:api\/)?admin|lib\/(?:auth\/(?!user)|ai|backup|mcp|transcripts))/;

// D1's rows read and written, Durable Objects' requests and rows read and written, and KV's writes.
const MOST_USED = {
  coldStart: [5, 0, 1, 1, 0, 0],
  isolate: [130, 10, 3, 1, 0, 0],
  render: [12, 2, 1, 0, 0, 0],
  feed: [600, 2, 1, 0, 0, 0],
  edit: [150, 40, 2, 30, 15, 0],
  publish: [150, 60, 3, 30, 15, 0],
  outdated: [800, 16, 12, 1, 0, 0],
  sync: [40, 0, 1, 20, 6, 0],
  catalog: [30, 0, 1, 1, 0, 0],
};

test('with 1,048 posts the Worker is at most 1.5 MB gzipped, of which the index takes 500 bytes an entry or fewer', () => {
  const root = mkdtempSync(join(tmpdir(), 'orrery-budget-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  makeBenchSite(root, 1);
  const index = buildIndex(root);
  expect(index.entries).toHaveLength(1048);
  expect(Buffer.byteLength(JSON.stringify(index)) / 1048).toBeLessThanOrEqual(500);
  expect(uploadBytes(workerModules(index))).toBeLessThanOrEqual(1_500_000);
});

test('each kind of work stays within its share of the daily allowances, however many posts there are', async () => {
  const root = mkdtempSync(join(tmpdir(), 'orrery-budget-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const costs = await measureCosts(root, makeBenchSite(root, 1, { posts: 400, characters: 1000 }), 3);
  for (const [work, limits] of Object.entries(MOST_USED)) {
    const over = METERS.filter((meter, at) => costs[work][meter] > limits[at]);
    expect(over, `${work} used ${JSON.stringify(costs[work])}`).toEqual([]);
  }
});

test('public requests load no admin, auth or model code', async () => {
  const note = ({ path, contents }) =>
    `${contents}\n;(globalThis.loaded ??= []).push(${JSON.stringify(path)});`;
  const wrap = withEntry(new URL('../support/loading-entry.mjs', import.meta.url));
  const editModules = (modules) =>
    wrap(
      modules.map((module) => (module.type === 'ESModule' ? { ...module, contents: note(module) } : module)),
    );
  const site = await startSite({ files: READER_SITE, settle: false, editModules });
  onTestFinished(() => site.close());
  const pages = [...(await site.text('/sitemap.xml')).matchAll(/<loc>https?:\/\/[^/]+([^<]+)/g)].map(
    ([, path]) => path,
  );
  for (const path of [
    ...pages,
    '/rss.xml',
    '/graph.json',
    '/search?q=orrery',
    '/api/search?q=orrery',
    '/healthz',
  ]) {
    expect((await site.fetch(path, { redirect: 'follow' })).status, path).toBe(200);
  }
  const sources = JSON.parse(await site.text('/__loaded'))
    .filter((path) => existsSync(`${path}.map`))
    .flatMap((path) => JSON.parse(readFileSync(`${path}.map`, 'utf8')).sources);
  expect(sources.some((source) => source.endsWith('render-markdown.ts'))).toBe(true);
  expect(sources.filter((source) => NOT_FOR_READERS.test(source))).toEqual([]);
});
