import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { listen } from '../support/event-stream.ts';
import { signInAs } from '../support/sign-in.ts';
import { ADMIN_TOKEN, post, startSite, until } from '../support/site.ts';

const authorization = `Bearer ${ADMIN_TOKEN}`;
const fakeKey = (end) => `ghp_${'aB3dE5fG7hI9jK1lM2nO4pQ6rS8tU0vW'}${end}`;
let site;

beforeAll(async () => {
  site = await startSite({
    backend: 'gitea',
    files: {
      'src/content/posts/open.md': post({ title: 'Open', reviewed: true }),
      'src/content/posts/hidden.md': post({ title: 'Hidden', draft: true, reviewed: false }),
      'src/content/journal/rough.md': post({
        title: 'Rough',
        pubDate: '2026-01-01',
        reviewed: true,
        needsWork: true,
      }),
      'data/flags.json': '\uFEFF{\r\n  // ours\r\n  "enable_voice_check": "yes"\r\n}\r\n',
    },
  });
});
afterAll(() => site?.close());

async function push(files) {
  site.gitea.push(files);
  await site.settle();
}

it('counts entries by kind and state', async () => {
  expect((await site.api('dashboard/counts')).body).toEqual({
    posts: 2,
    journal: 1,
    reviewed: 1,
    needsWork: 1,
    drafts: 1,
    waiting: 2,
    uses: { ai: false, infrastructure: false },
  });
});

describe('notifications', () => {
  const isNotification = ({ type }) => type === 'notification';

  it('arrive live, and what was missed arrives once after a reconnect', async () => {
    const first = await listen(site);
    await push({ 'src/content/posts/one.md': post({ title: 'One\n\ndata: forged' }) });
    const { notification, lastEventId } = await first.next(isNotification);
    expect(notification.title).toMatch(/^Waiting for review: One\s+data: forged$/);
    expect(await first.next(({ type }) => type === 'content')).toMatchObject({
      changes: [{ entry: { slug: 'one' } }],
    });
    first.close();

    await push({ 'src/content/posts/two.md': post({ title: 'Two' }) });
    const second = await listen(site, { authorization, 'last-event-id': lastEventId });
    expect(second.events.filter(isNotification)).toMatchObject([
      { notification: { title: 'Waiting for review: Two' } },
    ]);
    second.close();
  });

  it('are marked as read, but never ahead of time, and spare the editor who caused them', async () => {
    expect((await site.api('notifications')).body.unread).toBe(2);
    expect((await site.api('notifications', { upTo: 1e9 })).body.unread).toBe(0);
    await site.api('create-content', {
      collection: 'posts',
      slug: 'mine',
      frontmatter: { title: 'Mine' },
      content: '',
    });
    await push({ 'src/content/posts/three.md': post({ title: 'Three' }) });
    expect((await site.api('notifications')).body.unread).toBe(1);
  });

  it('are one for many entries that ask for a review and take several steps to sync', async () => {
    const paths = Array.from({ length: 250 }, (_, at) => `src/content/docs/imported-${at}.md`);
    await push(Object.fromEntries(paths.map((path) => [path, post({ title: path, reviewed: false })])));
    expect((await site.api('notifications')).body).toMatchObject({
      unread: 2,
      notifications: expect.arrayContaining([
        expect.objectContaining({ title: '250 entries are waiting for review' }),
      ]),
    });
    await push(Object.fromEntries(paths.map((path) => [path, null])));
  });
});

describe('streams and roles', () => {
  it('show a demo no draft and no notification', async () => {
    const { cookie } = await signInAs(site, { role: 'demo' });
    const stream = await listen(site, { cookie, 'last-event-id': '0' });
    await push({ 'src/content/posts/surprise.md': post({ title: 'Surprise', draft: true }) });
    await stream.next(({ type }) => type === 'content');
    stream.close();
    expect(JSON.stringify(stream.events)).not.toMatch(/surprise|notification/i);
    const asDemo = async (path) =>
      (await site.api(path, undefined, { token: null, headers: { cookie } })).body;
    expect(await asDemo('notifications')).toMatchObject({ notifications: [] });
    expect(await asDemo('flags')).toMatchObject({ definitions: [] });
    expect(await asDemo('dashboard/counts')).toMatchObject({ drafts: null, posts: 5 });
  });

  it('end once the user has signed out', async () => {
    const { cookie } = await signInAs(site, { role: 'member' });
    const stream = await listen(site, { cookie });
    await site.api('/api/auth/sign-out', {}, { token: null, headers: { cookie, origin: site.url } });
    let ended = false;
    void stream.ended.then(() => (ended = true));
    let pushes = 0;
    await until(async () => {
      await push({ 'src/content/posts/open.md': post({ title: `Open ${pushes++}`, reviewed: true }) });
      return ended;
    });
    expect(stream.events.filter(({ type }) => type === 'content').length).toBeLessThan(pushes);
    expect((await site.fetch('/api/admin/events', { headers: { cookie } })).status).toBe(401);
  });
});

describe('flags', () => {
  it('keep both of two switches made at once, and the rest of the file', async () => {
    await Promise.all(
      ['enableVoiceCheck', 'enableContentLab'].map((name) => site.api('flags', { flags: { [name]: false } })),
    );
    expect((await site.api('flags')).body.flags).toEqual({
      enableContentLab: false,
      enableVoiceCheck: false,
      enableProbeStudio: true,
    });
    expect(String(site.gitea.read('data/flags.json'))).toBe(
      '\uFEFF{\r\n  // ours\r\n  "enable_voice_check": false,\r\n  "enableContentLab": false\r\n}\r\n',
    );
  });

  it.each(['/admin/content-lab', '/admin/content-lab/', '/admin/content-%6Cab'])(
    'refuse the page %s',
    async (path) => {
      expect(await site.api(path)).toMatchObject({
        status: 403,
        body: expect.stringContaining('Content Lab is switched off'),
      });
    },
  );

  it.each(['content-gen', 'voice-check'])('refuse the API %s', async (path) => {
    expect(await site.api(path, {})).toMatchObject({
      status: 403,
      body: { error: { code: 'feature_disabled' } },
    });
  });

  it('never overwrite a file that cannot be read', async () => {
    await push({ 'data/flags.json': '{ "enableContentLab": ' });
    expect((await site.api('flags')).body.problems).toEqual([expect.stringContaining('Line 1')]);
    expect((await site.api('flags', { flags: { enableContentLab: true } })).status).toBe(409);
    await push({ 'data/flags.json': null });
    expect((await site.api('flags', { flags: { enableProbeStudio: true } })).status).toBe(200);
  });

  it('of your own hide a collection, a link and a widget everywhere, even once their file is broken', async () => {
    const navigation = ['/journal/', '/journal/rough/', '/shop/', '/blog/'].map((href) => ({
      label: 'Go',
      href,
    }));
    await push({ 'data/site.json': JSON.stringify({ navigation }) });
    const paths = [
      '/',
      '/journal/',
      '/journal/rough/',
      '/journal/rss.xml',
      '/rss.xml',
      '/sitemap.xml',
      '/search?q=rough',
      '/api/search?q=rough',
    ];
    const telling = async () => {
      const texts = await Promise.all(paths.map(async (path) => (await site.fetch(path)).text()));
      return paths.filter((_, at) =>
        /["/](?:journal|shop)\/(?:rough|")/.test(texts[at].replace(/<link[^>]*>/g, '')),
      );
    };
    const widgets = async () => (await site.api('dashboard/view')).body.widgets.map(({ id }) => id);
    const flag = { name: 'enableDiary', collections: ['journal'], links: ['/shop'], widgets: ['editor'] };
    const put = (json) => site.api('flags', json, { method: 'PUT' });
    expect((await put({ ...flag, collections: ['diary'] })).status).toBe(422);
    expect((await put({ ...flag, enabled: true })).body.flags.enableDiary).toBe(true);
    expect(await telling()).toEqual(paths);

    await site.api('flags', { flags: { enableDiary: false } });
    const text = String(site.gitea.read('data/flags.json'));
    for (const version of [text, '{ "enable']) {
      if (version !== text) await push({ 'data/flags.json': version });
      expect(await telling()).toEqual([]);
      for (const path of paths.slice(1, 4)) expect((await site.fetch(path)).status, path).toBe(404);
      expect(await widgets()).not.toContain('editor');
    }
    expect((await site.api('dashboard/widgets/editor')).status).toBe(403);

    await push({ 'data/flags.json': text });
    const remove = (name) => site.api(`flags?name=${name}`, undefined, { method: 'DELETE' });
    expect((await remove('enableProbeStudio')).status).toBe(422);
    expect((await remove('enableDiary')).body.flags).not.toHaveProperty('enableDiary');
    expect(await telling()).toEqual(paths);
    expect(await widgets()).toContain('editor');
  });
});

const securityNews = async () =>
  (await site.api('notifications')).body.notifications
    .filter(({ href }) => href === '/admin/security')
    .map(({ message }) => message);

it('reports a secret without its value, as new until reviewed, and again when it is another', async () => {
  const path = 'src/content/posts/leak.md';
  const secrets = async () => {
    const report = await until(async () => {
      const { body } = await site.api('security');
      return body.unscanned === 0 && body;
    });
    expect(JSON.stringify(report)).not.toContain('ghp_');
    return report.findings.filter(({ kind }) => kind === 'secret');
  };
  expect(await secrets()).toEqual([]);
  await push({ [path]: post({ title: 'Leak' }, fakeKey('xYz1')) });
  const told = async () => (await securityNews()).filter((message) => message.includes('“Leak”')).length;
  await until(told);
  const found = await secrets();
  expect(await told()).toBe(1);
  expect(found).toMatchObject([{ detail: `${path}, line 5`, isNew: true }]);

  await site.api('security', { reviewed: [found[0].id] });
  await push({ [path]: post({ title: 'Leak' }, `Moved down.\n${fakeKey('xYz1')}\n${fakeKey('Qq72')}`) });
  expect(await secrets()).toMatchObject([
    { detail: `${path}, line 7`, isNew: true },
    { detail: `${path}, line 6`, isNew: false },
  ]);
  await push({ [path]: null });
  expect(await secrets()).toEqual([]);
});

it('reports failed sign-ins by account', async () => {
  await site.api(
    '/api/auth/sign-in',
    { email: 'test.editor@example.com', password: 'not the password' },
    { token: null },
  );
  expect(await securityNews()).toContain('1 failed sign-in as test.editor@example.com');
  expect((await site.api('security')).body.findings).toContainEqual(
    expect.objectContaining({ title: '1 failed sign-in as test.editor@example.com', isNew: true }),
  );
});

it('counts requests by route in memory, and saves them for the report', async () => {
  const db = await site.db();
  await site.api('telemetry');
  const saved = () =>
    db
      .prepare("SELECT coalesce(sum(requests), 0) AS n FROM telemetry WHERE route = '/api/admin/content'")
      .first('n');
  for (const slug of ['open', 'open', 'missing']) await site.api(`content?collection=posts&slug=${slug}`);
  expect(await saved()).toBe(0);

  for (const range of ['day', 'week', 'month']) {
    const { total, steps } = (await site.api(`telemetry?range=${range}&route=/api/admin/content`)).body;
    expect(total).toMatchObject({ requests: 3, clientErrors: 1, serverErrors: 0 });
    expect(steps.reduce((sum, step) => sum + step.requests, 0)).toBe(3);
  }
  expect(await saved()).toBe(3);
});

describe('GitHub Sync', () => {
  it('says how to set it up, and claims no sync, while there is no mirror', async () => {
    expect((await site.api('github-sync')).body).toEqual({
      mirrors: [],
      setup: expect.stringContaining('push mirror'),
    });
    expect((await site.api('github-sync', {})).status).toBe(409);
  });

  it('pushes to the mirror and reports when', async () => {
    const mirror = join(site.stateDir, 'mirror.git');
    execFileSync('git', ['init', '-q', '--bare', mirror]);
    site.gitea.addMirror(mirror);
    expect((await site.api('github-sync')).body.mirrors).toMatchObject([{ lastSync: null }]);
    expect((await site.api('github-sync', {})).body.mirrors).toMatchObject([
      { lastSync: expect.any(String), error: null },
    ]);
    expect(execFileSync('git', ['-C', mirror, 'rev-parse', 'main'], { encoding: 'utf8' }).trim()).toBe(
      site.gitea.head(),
    );
  });

  it("gives git's reason for a failure, without the mirror's password", async () => {
    site.gitea.addMirror('https://bot:hunter2@example.com/site.git');
    const failure = await site.api('github-sync', {});
    expect(failure).toMatchObject({
      status: 502,
      body: { error: { message: expect.stringContaining('unable to access') } },
    });
    expect(JSON.stringify([failure.body, (await site.api('github-sync')).body])).not.toContain('hunter2');
  });
});
