import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { DERIVED_TABLES } from '../../src/lib/platform/tables.ts';
import { withIsolates } from '../support/isolates.ts';
import { post, startSite, until } from '../support/site.ts';

const DAY = 86_400_000;
const path = (slug) => `src/content/posts/${slug}.md`;

// The timer is set to an hour, so that no sync happens but those that a test causes.
const site = await startSite({
  backend: 'gitea',
  files: Object.fromEntries(['a', 'b', 'c', 'd'].map((slug) => [path(slug), post({ title: slug })])),
  vars: { SYNC_INTERVAL_SECONDS: '3600' },
  editModules: withIsolates(['warm', 'idle', 'cold']),
});
const db = await site.db();
afterEach(() => site.gitea.heal());
afterAll(() => site.close());

const change = (route, slug, rest) => site.api(route, { collection: 'posts', slug, ...rest });
const save = (slug, text) => change('update-content', slug, { content: post({ title: slug }, text) });
const withdraw = (slug) => change('update-frontmatter', slug, { frontmatter: { draft: true } });
// With no annex, an isolate has to keep a catalog of its own right.
const statusOn = async (isolate, slug) =>
  (await site.fetch(`/posts/${slug}/`, { headers: { 'x-isolate': isolate, 'x-no-annex': '' } })).status;
const rows = (query) => db.prepare(query).raw();
const inD1 = async () => Object.fromEntries(await rows('SELECT path, sha FROM files WHERE sha IS NOT NULL'));

test('a webhook starts a sync, and without one nothing does', async () => {
  site.gitea.set({ dropWebhooks: true });
  site.gitea.push({ [path('unannounced')]: post({ title: 'Unannounced' }) });
  await site.gitea.delivered();
  expect(await inD1()).not.toHaveProperty([path('unannounced')]);
  site.gitea.heal();
  site.gitea.push({ [path('announced')]: post({ title: 'Announced' }) });
  await until(async () => (await site.fetch('/posts/announced/')).status === 200);
  expect(await inD1()).toEqual(site.gitea.tree());
});

test('after the Desk is reset in the middle of a commit, the next save goes through', async () => {
  site.gitea.failWrites('no-reply');
  const saving = save('a', 'Cut off.');
  await until(() => site.gitea.read(path('a')).includes('Cut off.'));
  await site.fetch('/__desk/reset');
  expect(await saving).toMatchObject({ status: 503, body: { error: { code: 'interrupted' } } });
  expect(await save('a', 'Next.')).toMatchObject({ status: 200 });
  expect(await site.text('/posts/a/')).toContain('Next.');
});

describe('a database that is rolled back', () => {
  /** Returns the function that takes the catalog's tables back to this moment, as Time Travel does. */
  async function bookmark() {
    await site.settle();
    const tables = ['files', 'blobs', 'builds', 'pages', 'change_log'];
    const run = (statements) => db.batch(statements.map((statement) => db.prepare(statement)));
    await run(tables.map((table) => `CREATE TABLE old_${table} AS SELECT * FROM ${table}`));
    return () =>
      run(
        tables.flatMap((table) => [
          `DELETE FROM ${table}`,
          `INSERT INTO ${table} SELECT * FROM old_${table}`,
          `DROP TABLE old_${table}`,
        ]),
      );
  }

  test('is brought up to date by the next sync', async () => {
    const rollBack = await bookmark();
    site.gitea.set({ dropWebhooks: true });
    await save('a', 'Afterwards.');
    await change('delete-content', 'announced');
    await rollBack();
    await site.settle();
    expect(await inD1()).toEqual(site.gitea.tree());
    expect((await site.api('/api/search?q=afterwards')).body.results).toHaveLength(1);
  });

  test('shows a new isolate no withdrawn entry, with Gitea down and the Desk just woken', async () => {
    await site.text('/posts/b/');
    await until(async () => (await rows("SELECT 1 FROM pages WHERE head LIKE '%/posts/b/%'")).length > 0);
    const rollBack = await bookmark();
    site.gitea.set({ dropWebhooks: true });
    await withdraw('b');
    site.gitea.set({ outage: 'bad-gateway' });
    await site.fetch('/__desk/reset');
    await rollBack();
    expect(await statusOn('cold', 'b')).toBe(404);
    expect(await statusOn('cold', 'c')).toBe(200);
  });

  test('is noticed by a warm isolate, which has it mended', async () => {
    const rollBack = await bookmark();
    site.gitea.set({ dropWebhooks: true });
    await withdraw('c');
    expect(await statusOn('warm', 'c')).toBe(404);
    await rollBack();
    await until(async () => {
      expect(await statusOn('warm', 'c')).toBe(404);
      return (await inD1())[path('c')] === site.gitea.tree()[path('c')];
    });
  });

  test('in the middle of a save hides nothing from an isolate that only sees revisions rise', async () => {
    const rollBack = await bookmark();
    site.gitea.set({ dropWebhooks: true });
    expect(await statusOn('idle', 'd')).toBe(200);
    await withdraw('d');
    site.gitea.failWrites(rollBack);
    expect((await save('a', 'Meanwhile.')).status).toBe(200);
    expect(await inD1()).toEqual(site.gitea.tree());
    await until(async () => (await statusOn('idle', 'd')) === 404);
  });
});

describe('a reindex', () => {
  const schema = async () =>
    (await rows('SELECT name, tbl_name, sql FROM sqlite_master ORDER BY name')).map(([name, table, sql]) => [
      name,
      table,
      sql?.replace(/--.*|IF NOT EXISTS|[\s"]/g, ''),
    ]);
  const reindex = async () => {
    expect((await site.api('reindex', {})).status).toBe(200);
    await site.settle();
  };

  test('makes every derived table again as the migrations made it', async () => {
    const migrated = await schema();
    await db.batch(DERIVED_TABLES.map((table) => db.prepare(`DROP TABLE ${table}`)));
    await reindex();
    expect(await schema()).toEqual(migrated);
    expect(await inD1()).toEqual(site.gitea.tree());
  });

  test('leaves a table as a later migration altered it', async () => {
    await db.exec('DROP INDEX files_by_revision; ALTER TABLE plugin_failures ADD COLUMN later TEXT;');
    const altered = await schema();
    await reindex();
    expect(await schema()).toEqual(altered);
  });

  test('with Gitea down and the tables dropped forgets no withdrawal, deleted entry or last good setting', async () => {
    for (const text of ['{ "title": "Last good" }', '{ "title": ']) {
      site.gitea.push({ 'data/site.json': text });
      await site.settle();
    }
    await change('delete-content', 'unannounced');
    site.gitea.set({ outage: 'bad-gateway' });
    await db.exec('DROP TABLE files; DROP TABLE builds;');
    expect((await site.api('reindex', {})).status).toBe(503);
    const { entries } = (await site.api('content-index')).body;
    expect(entries.filter(({ draft }) => !draft).map(({ slug }) => slug)).toEqual(['a']);
    site.gitea.heal();
    expect(JSON.stringify((await site.api('deleted')).body)).toContain('Unannounced');
    await site.settle();
    for (const isolate of ['', 'cold'])
      expect(await (await site.fetch('/blog/', { headers: { 'x-isolate': isolate } })).text()).toContain(
        'Last good',
      );
  });
});

test('the copy of a replaced version is kept for 30 days, and a present one for good', async () => {
  const version = async (text) => (await save('a', text)).body.sha;
  const [old, recent, present] = [await version('Old.'), await version('Recent.'), await version('Present.')];
  const kept = async () => {
    expect(await site.text('/__desk/nextDay')).toBe('null');
    const copies = (await rows('SELECT sha FROM blobs')).flat();
    return [old, recent, present].filter((sha) => copies.includes(sha));
  };
  expect(await kept()).toEqual([old, recent, present]);
  const age = db.prepare('UPDATE blobs SET released_at = released_at - ? WHERE sha = ?');
  const stale = db.prepare('UPDATE blobs SET released_at = 1 WHERE sha = ?');
  await db.batch([age.bind(31 * DAY, old), age.bind(29 * DAY, recent), stale.bind(present)]);
  expect(await kept()).toEqual([recent, present]);
});
