import { afterAll, describe, expect, test } from 'vitest';
import { actor } from '../support/actor.ts';
import { tokenFor } from '../support/sign-in.ts';
import { ADMIN_TOKEN, post, startSite } from '../support/site.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const file = (slug) => `src/content/posts/${slug}.md`;
const at = (slug) => ({ collection: 'posts', slug });
const query = (slug, more) => new URLSearchParams({ ...at(slug), ...more });

const site = await startSite({
  files: {
    [file('live')]: post({ title: 'Live', tags: ['sea'] }, 'Brass for all.'),
    [file('secret/index')]: post(
      { title: 'Unseen plan', draft: true },
      'Unseen brass. ![](/images/unseen.svg)',
    ),
    'src/content/posts/secret/map.svg': SVG,
    'public/images/unseen.svg': SVG,
    [file('2020/note')]: 'A note with no front matter.',
    [file('asks')]: post({ title: 'Asks', reviewed: false }),
  },
});
afterAll(() => site.close());

const admin = actor(site, ADMIN_TOKEN);
const [ann, ben, cleo, dan] = await Promise.all(
  Object.entries({ Ann: 'member', Ben: 'member', Cleo: 'contributor', Dan: 'contributor' }).map(
    async ([name, role]) => actor(site, await tokenFor(site, { name, role })),
  ),
);

const outcome = async (answer) => (await answer).body.error?.code ?? 'ok';
const waiting = async () =>
  (await admin.api('content-index')).body.entries.filter((e) => e.waiting).map((e) => e.slug);

async function push(files) {
  site.write(files);
  await site.settle();
}

describe('the queue', () => {
  const archive = (name) =>
    Object.fromEntries(
      Array.from({ length: 12 }, (_, n) => [
        file(`${name}-${n}`),
        post({ title: `${name} ${n}`, date: '2015-01-01' }),
      ]),
    );

  test('leaves out what was there at first, copied in or imported, and has what is new or asks', async () => {
    await push({
      [file('pushed')]: post({ title: 'Pushed', date: '2015-01-01' }),
      [file('imported')]: post({ title: 'Imported' }),
      'data/imported.json': JSON.stringify({ addresses: { '/old/': file('imported') } }),
    });
    await site.restart({
      meanwhile: () =>
        site.write({ ...archive('copied'), [file('soon')]: post({ title: 'Soon', date: '2999-01-01' }) }),
    });
    await site.settle();
    await ann.create('written');
    await admin.api('rename-content', { ...at('copied-0'), newSlug: 'copied-renamed' });
    expect((await waiting()).sort()).toEqual(['asks', 'pushed', 'soon', 'written']);
    expect(await admin.listed('copied-1')).toMatchObject({ reviewed: false, waiting: false });
    expect(site.read(file('copied-1'))).toBe(archive('copied')[file('copied-1')]);
    expect((await admin.api('dashboard/counts')).body).toMatchObject({ waiting: 4, reviewed: 0 });
  });
});

describe('a contributor', () => {
  test('writes, renames, deletes and restores their own draft', async () => {
    expect(await outcome(cleo.create('first', {}, 'Brass of my own.'))).toBe('ok');
    expect(await outcome(cleo.retype('first', 'own', 'very own'))).toBe('ok');
    expect(await outcome(cleo.api('rename-content', { ...at('first'), newSlug: 'mine' }))).toBe('ok');
    const { versions } = (await cleo.api(`history?${query('mine')}`)).body;
    expect((await cleo.api(`version?${query('mine', { id: versions.at(-1).id })}`)).body.content).toContain(
      'my own',
    );
    expect(await outcome(cleo.api('delete-content', at('mine')))).toBe('ok');
    expect((await dan.api('deleted')).body.entries).toEqual([]);
    const [{ sha }] = (await cleo.api('deleted')).body.entries;
    expect(await outcome(dan.api('restore-content', { ...at('mine'), id: `blob:${sha}` }))).toBe('not_found');
    expect(await outcome(cleo.api('restore-content', { ...at('mine'), id: `blob:${sha}` }))).toBe('ok');
    expect(await cleo.listed('mine')).toMatchObject({ own: true, waiting: false });
  });

  test('cannot publish, schedule, review, or reach past their draft', async () => {
    const before = site.read(file('mine'));
    const refused = {
      'create it public': () => cleo.create('open', { draft: false }),
      publish: () => cleo.patch('mine', { draft: false }),
      schedule: () => cleo.patch('mine', { draft: false, pubDate: '2999-01-01' }),
      'type the flag away': () => cleo.retype('mine', 'draft: true', 'unlisted: true'),
      'type a review': () => cleo.retype('mine', 'draft: true', 'draft: true\nReviewed: yes'),
      "give a reviewer's id": () => cleo.patch('mine', { reviewedById: 'ann' }),
      'name a reviewer': () => cleo.patch('mine', { reviewedBy: 'Ann' }),
      'change a published entry': () => cleo.patch('live', { author: 'Cleo', draft: true }),
      'delete one': () => cleo.api('delete-content', at('live')),
      'rename one': () => cleo.api('rename-content', { ...at('live'), newSlug: 'dead' }),
      'hide a folder under a draft': () => cleo.create('2020'),
      'rename a draft onto a folder': () => cleo.api('rename-content', { ...at('mine'), newSlug: '2020' }),
    };
    for (const [name, attempt] of Object.entries(refused))
      expect(await attempt(), name).toMatchObject({
        status: 403,
        body: { error: { code: 'not_permitted' } },
      });
    expect(await cleo.tool('update_frontmatter', { ...at('mine'), frontmatter: { draft: false } })).toContain(
      'not_permitted',
    );
    expect(await cleo.tool('review_entry', { ...at('mine'), reviewed: true })).toContain('not_permitted');
    expect(await cleo.tool('run_pipeline', { transcript: 'User: hi', target: 'posts' })).toContain(
      'forbidden',
    );
    expect(site.read(file('mine'))).toBe(before);
  });

  test("learns nothing of others' hidden writing, even with their own name in its byline", async () => {
    await dan.create('dans', { title: 'Unseen by Cleo' });
    const { sha } = (await admin.patch('secret', { author: 'Cleo' })).body;
    await site.settle();
    const stale = { content: 'x', baseSha: 'a'.repeat(40) };
    for (const slug of ['secret', 'dans', 'no-such-entry']) {
      const answers = [
        ...['content', 'history', 'comments'].map((route) => cleo.api(`${route}?${query(slug)}`)),
        ...['update-content', 'delete-content', 'request-review'].map((route) =>
          cleo.api(route, { ...at(slug), ...stale }),
        ),
        cleo.api('comments', { ...at(slug), quote: 'Unseen', text: 'Hello' }),
        cleo.patch(slug, {}),
      ];
      for (const { status } of await Promise.all(answers)) expect(status, slug).toBe(404);
    }
    const borrowed = { id: `blob:${sha}` };
    expect((await cleo.api(`version?${query('mine', borrowed)}`)).status).toBe(404);
    expect((await cleo.api('restore-content', { ...at('mine'), ...borrowed })).status).toBe(404);
    expect((await cleo.api('media-file?href=/posts/secret/map.svg')).status).toBe(404);
    const context = { from: file('secret/index'), addresses: ['map.svg'] };
    expect((await cleo.api('render-context', context)).body.urls).toEqual([null]);
    const found = async (who) =>
      (await who.api('search?q=brass')).body.results.map(({ path }) => path).sort();
    expect(await found(cleo)).toEqual([file('live'), file('mine')]);
    expect(await found(ann)).toContain(file('secret/index'));
    const lists = [
      'content-index',
      'notifications',
      'dashboard/widgets/editor',
      'dashboard/widgets/review-queue',
    ];
    for (const route of lists)
      expect(JSON.stringify((await cleo.api(route)).body), route).not.toMatch(/unseen|"error"/i);
    expect(await cleo.tool('list_entries', { limit: 200 })).toMatch(/^(?!.*unseen).*mine/is);
    expect(await cleo.tool('search_entries', { query: 'brass' })).toMatch(/^(?!.*unseen).*mine/is);
    expect(await cleo.tool('read_entry', at('secret'))).toContain('not_found');
  });

  test('asks for a review, hears of the verdict, and loses the right to edit once it is published', async () => {
    expect(await ann.inbox()).not.toContain('Waiting for review: first');
    await cleo.api('request-review', at('mine'));
    expect((await ann.inbox())[0]).toBe('Waiting for review: first');
    await ann.approve('mine', { needsWork: true, reviewNotes: 'Shorter.' });
    await cleo.tool('request_review', at('mine'));
    expect(await ann.listed('mine')).toMatchObject({ waiting: true, needsWork: false });
    await ann.approve('mine');
    expect(await waiting()).not.toContain('mine');
    await cleo.retype('mine', 'very', 'slyly');
    expect(await waiting()).toContain('mine');
    await ann.patch('mine', { draft: false });
    expect(await cleo.inbox()).toEqual(['Published: first', 'Reviewed: first', 'Needs work: first']);
    expect(await outcome(cleo.retype('mine', 'slyly', 'very'))).toBe('not_permitted');
  });

  test('does not own the next entry to have the name of their deleted one', async () => {
    await cleo.create('reused');
    await push({ [file('reused')]: null });
    expect(await outcome(dan.create('reused'))).toBe('not_permitted');
    await push({ [file('reused')]: post({ title: 'Unseen successor', draft: true }) });
    expect((await cleo.api(`content?${query('reused')}`)).status).toBe(404);
  });
});

describe('where publishing needs a review', () => {
  const publish = (who, slug) => outcome(who.patch(slug, { draft: false }));

  test('a member finds no way to publish alone', async () => {
    await ann.create('once', { draft: false });
    const [{ id }] = (await ann.api(`history?${query('once')}`)).body.versions;
    await ann.patch('once', { draft: true });
    await admin.api('settings', { settings: { requireReview: true } });
    await ann.create('solo', { reviewed: true, reviewedBy: 'Ben' });
    await ann.approve('solo');
    const refused = {
      'create it public': () => ann.create('direct', { draft: false }),
      publish: () => ann.patch('solo', { draft: false }),
      schedule: () => ann.patch('solo', { draft: false, pubDate: '2999-01-01' }),
      'leave it unlisted': () => ann.retype('solo', 'draft: true', 'unlisted: true'),
      'review and publish in bulk': () =>
        ann.api('bulk-update', {
          entries: [at('solo')],
          review: { reviewed: true },
          frontmatter: { draft: false },
        }),
      'restore a public version': () =>
        ann.api('restore-content', { ...at('once'), id, keepVisibility: false }),
      'bring a date forward': () => ann.patch('soon', { pubDate: '2020-01-01' }),
      'rewrite a published entry': () => ann.retype('live', 'Brass', 'Tin'),
      'rename its tag': () => ann.api('tags', { from: ['sea'], to: 'anything at all' }),
      'write a biography': () => ann.api('authors', { author: 'Ann', profile: { bio: 'Anything at all.' } }),
    };
    for (const [name, attempt] of Object.entries(refused))
      expect(await attempt(), name).toMatchObject({ status: 403, body: { error: { code: 'needs_review' } } });
    // What a flag hides is shown again with no review, so it is not as free to change as a draft.
    await admin.api('flags', { name: 'blog', collections: ['posts'] }, 'PUT');
    expect((await refused['rewrite a published entry']()).status).toBe(403);
    await admin.api('flags', { flags: { blog: true } });
    expect(
      await ann.tool('create_entry', { ...at('agent'), frontmatter: { title: 'A', draft: false } }),
    ).toContain('needs_review');
    expect(await waiting()).toContain('solo');
    expect(await outcome(ann.api('rename-content', { ...at('live'), newSlug: 'alive' }))).toBe('ok');
    expect(await publish(admin, 'once')).toBe('ok');
  });

  test('an approval follows a rename, and ends with a change by save or by push', async () => {
    await ben.approve('solo');
    await ann.retype('solo', 'Some', 'Other');
    expect(await publish(ann, 'solo')).toBe('needs_review');
    await ben.approve('solo');
    await push({ [file('solo')]: site.read(file('solo')).replace('Other', 'Pushed') });
    expect(await publish(ann, 'solo')).toBe('needs_review');
    await ben.approve('solo');
    await ann.api('rename-content', { ...at('solo'), newSlug: 'duet' });
    expect(await outcome(ann.retype('duet', /draft: true([^]*)Pushed/, 'draft: false$1Sly'))).toBe(
      'needs_review',
    );
    expect(await publish(ben, 'duet')).toBe('needs_review');
    expect(await publish(ann, 'duet')).toBe('ok');
  });

  test("a member publishes a contributor's draft that they have read as it is", async () => {
    const { sha } = (await cleo.create('offered')).body;
    await cleo.retype('offered', 'Some', 'Later');
    expect(await outcome(ann.approve('offered', { baseSha: sha }))).toBe('changed_since_read');
    await ann.approve('offered');
    expect(await publish(ann, 'offered')).toBe('ok');
  });

  test('a note in the folder of a reviewed draft needs a review of its own', async () => {
    await push({ [file('secret/aside')]: 'A note that only its folder hides.' });
    await ben.approve('secret');
    expect((await ann.patch('secret', { draft: false })).body.error.message).toContain('Aside');
  });
});

describe('comments', () => {
  const TEXT = 'The moon rose.\n\nWe counted seven moons that night.\n\nThe end.';
  async function passages(slug, who = cleo) {
    const { threads } = (await who.api(`comments?${query(slug)}`)).body;
    return threads.map(({ passage }) => passage && site.read(file(slug)).slice(passage.from, passage.to));
  }

  test('follow their passage through saves, pushes and renames, and outlast it', async () => {
    await cleo.create('night', {}, TEXT);
    const before = site.read(file('night'));
    const { threads } = (
      await ann.api('comments', { ...at('night'), quote: 'counted seven moons', text: 'Truly?' })
    ).body;
    const thread = threads[0].id;
    expect(await outcome(ann.api('comments', { ...at('night'), quote: 'no such words', text: 'Hm' }))).toBe(
      'no_such_passage',
    );
    expect((await cleo.inbox())[0]).toBe('Ann commented on night');
    await cleo.api('comments', { ...at('night'), thread, text: 'Truly.' });
    expect((await ann.inbox())[0]).toBe('Cleo answered a comment on night');
    expect(site.read(file('night'))).toBe(before);
    expect(await outcome(cleo.api(`comments?${query('night', { id: thread })}`, undefined, 'DELETE'))).toBe(
      'forbidden',
    );
    expect(await outcome(dan.api('comments', { ...at('dans'), thread, resolved: true }, 'PATCH'))).toBe(
      'not_found',
    );

    await cleo.retype('night', 'seven', 'all seven');
    await cleo.api('rename-content', { ...at('night'), newSlug: 'evening' });
    expect(await passages('evening')).toEqual(['counted all seven moons']);
    await push({ [file('evening')]: site.read(file('evening')).replace('The moon', 'At last.\n\nThe moon') });
    const edited = site.read(file('evening')).replace('all seven', 'six');
    await site.restart({ meanwhile: () => site.write({ [file('evening')]: null, [file('dusk')]: edited }) });
    expect(await passages('dusk')).toEqual(['counted six moons']);
    await cleo.retype('dusk', /We counted.*/, '');
    expect(await ann.listed('dusk')).toMatchObject({ openThreads: 1 });
    const resolved = await cleo.api('comments', { ...at('dusk'), thread, resolved: true }, 'PATCH');
    expect(resolved.body.threads).toMatchObject([
      {
        passage: null,
        quote: 'counted seven moons',
        resolvedBy: 'Cleo',
        comments: [{ author: 'Ann' }, { author: 'Cleo' }],
      },
    ]);
  });

  test('are in a backup, stay through a reindex, and never reach a reader', async () => {
    const { tables, pages } = (await admin.api('backup')).body;
    expect(pages[tables.findIndex(({ name }) => name === 'comments')].rows).toHaveLength(2);
    await admin.api('reindex', {});
    await admin.patch('dusk', { draft: false });
    expect(await passages('dusk')).toEqual([null]);
    expect(await site.text('/posts/dusk/')).toMatch(/^(?!.*Truly).*The end/s);
  });
});
