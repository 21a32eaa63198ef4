import { expect, onTestFinished, test } from 'vitest';
import { startingModules, withIsolates } from '../support/isolates.ts';
import { randomEdits, SETTINGS } from '../support/random-edits.ts';
import { startSite, until } from '../support/site.ts';

const STEPS = Number(process.env.STEPS ?? 8);
const OTHERS = ['/', '/blog/', '/journal/', '/tags/', '/archive/', '/rss.xml', '/sitemap.xml', '/graph.json'];

test('after each random change, every page that storage still gives is the same as one rendered afresh', async () => {
  const { files, next } = randomEdits(Number(process.env.SEED ?? 1), 36);
  // These isolates have neither Astro nor the index, so with no annex they answer with a stored page or fail.
  const isolates = Array.from({ length: STEPS }, (_, at) => `new-${at}`);
  const site = await startSite({
    files: { ...SETTINGS[process.env.SITE ?? 'elaborate'], ...files },
    editModules: withIsolates(isolates, startingModules),
  });
  onTestFinished(() => site.close());
  const db = await site.db();
  const rows = db.prepare("SELECT head ->> 'url' AS url, head ->> 'revision' AS revision FROM pages");
  const seen = new Set(OTHERS);
  let kept = new Set();
  let compared = 0;

  for (const isolate of isolates) {
    for (const [, path] of (await site.text('/sitemap.xml')).matchAll(/<loc>https:\/\/[^/]+([^<]+)/g))
      seen.add(path);
    const revision = await db.prepare('SELECT max(revision) AS last FROM files').first('last');
    const made = [];
    for (const path of seen.difference(kept)) {
      const answer = await site.fetch(path);
      await answer.text();
      if (answer.status === 200) made.push(site.url + path);
    }
    await until(async () => {
      const stored = (await rows.all()).results.filter((row) => row.revision === revision);
      return new Set(made).isSubsetOf(new Set(stored.map(({ url }) => url)));
    });

    const change = next();
    site.write(change);
    await site.settle();
    kept = new Set();
    for (const path of seen) {
      const answer = await site.fetch(path, { headers: { 'x-isolate': isolate, 'x-no-annex': '' } });
      const text = await answer.text();
      if (answer.status !== 200) continue;
      const fresh = await site.text(`${path}${path.includes('?') ? '&' : '?'}unstored=${isolate}`);
      expect(text, `${path} after ${JSON.stringify(change)}`).toBe(fresh);
      kept.add(path);
    }
    compared += kept.size;
  }
  expect(compared / STEPS).toBeGreaterThan(15);
});
