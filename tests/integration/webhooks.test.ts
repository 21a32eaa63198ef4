import { afterAll, expect, test } from 'vitest';
import { post, startSite, until } from '../support/site.ts';
import { isSignedBy, startReceiver } from '../support/webhook-receiver.ts';

const path = (slug) => `src/content/posts/${slug}.md`;
const receiver = await startReceiver();
const site = await startSite({
  backend: 'gitea',
  files: Object.fromEntries(['old', 'moving'].map((slug) => [path(slug), post({ title: slug })])),
});
afterAll(() => Promise.all([site.close(), receiver.close()]));

const add = async (name, rest) =>
  (await site.api('webhooks', { name, url: `${receiver.url}/${name}`, ...rest })).body;
const hook = await add('public');
const drafts = await add('drafts', { events: ['draft.saved'] });

const change = (route, slug, rest) => site.api(route, { collection: 'posts', slug, ...rest });
const log = async ({ id }) => (await site.api(`webhooks/${id}/deliveries`)).body.deliveries;
const send = ({ id }, body = {}) => site.api(`webhooks/${id}/deliveries`, body);
const callsTo = ({ name }) => receiver.calls.filter((call) => call.path === `/${name}`);
const heard = (webhook) => callsTo(webhook).map(({ type, data }) => `${type} ${data.slug}`);
const hears = (webhook, line) => until(() => heard(webhook).includes(line), line);

test('a push, a rename and the clock are told, signed; a reindex is not, and a draft only to who asked', async () => {
  await site.api('reindex', {});
  await site.settle();
  await change('rename-content', 'moving', { newSlug: 'moved' });
  site.gitea.push({
    [path('pushed')]: post({ title: 'Pushed' }),
    [path('private')]: post({ title: 'Private', draft: true }),
    [path('due')]: post({ title: 'Due', pubDate: new Date(Date.now() + 4000).toISOString() }),
  });
  const expected = ['entry.changed moved', 'entry.published due', 'entry.published pushed'];
  for (const line of expected) await hears(hook, line);
  await hears(drafts, 'draft.saved private');
  expect(heard(hook).sort()).toEqual(expected);
  for (const call of callsTo(hook)) {
    expect([isSignedBy(call, hook.secret), isSignedBy(call, drafts.secret)]).toEqual([true, false]);
    expect((await fetch(call.data.url)).status).toBe(200);
  }
});

test('retries go on after a restart, but not for an entry that has been withdrawn', async () => {
  receiver.answers['/public'] = [500];
  site.gitea.push({ [path('kept')]: post({ title: 'Kept' }), [path('slip')]: post({ title: 'Slip' }) });
  const about = async (slug) =>
    (await log(hook)).find(
      ({ type, body }) => type === 'entry.published' && JSON.parse(body).data.slug === slug,
    );
  await until(async () => (await about('kept'))?.attempts.length && (await about('slip'))?.attempts.length);
  await change('update-frontmatter', 'slip', { frontmatter: { draft: true, title: 'Private' } });
  // A resend looks at the site first, so it need not wait for the courier.
  expect(await send(hook, { resend: (await about('slip')).id })).toMatchObject({
    status: 409,
    body: { error: { code: 'outdated' } },
  });
  const { id } = await about('kept');
  await site.restart({
    meanwhile() {
      delete receiver.answers['/public'];
      receiver.calls.length = 0;
    },
  });
  await site.fetch('/');
  // On a slow machine a second attempt has failed by now, and the third is minutes away.
  for (const { state, attempts, id: resend } of await log(hook))
    if (state === 'waiting' && attempts.length > 1) await send(hook, { resend });
  await hears(hook, 'entry.published kept');
  await hears(hook, 'entry.removed slip');
  expect(callsTo(hook).find(({ data }) => data.slug === 'kept').headers['webhook-id']).toBe(id);
  expect(heard(hook)).not.toContain('entry.published slip');
  expect(await about('slip')).toMatchObject({ state: 'cancelled', outdated: true });
});

test('after a new secret both sign a test, and only a backup gives either out', async () => {
  const { secret } = (await site.api(`webhooks/${hook.id}/secret`, {})).body;
  expect((await send(hook)).status).toBe(202);
  const call = await until(() => callsTo(hook).find(({ type }) => type === 'webhook.test'));
  expect([isSignedBy(call, secret), isSignedBy(call, hook.secret)]).toEqual([true, true]);
  expect(JSON.stringify([(await site.api('webhooks')).body, await log(hook)])).not.toContain('whsec_');
  expect(JSON.stringify((await site.api('backup')).body)).toContain(secret);
});

test.each([
  ['url', { url: 'example.com/hook' }],
  ['url', { url: receiver.url.replace('//', '//user:password@') }],
  ['events', { events: [] }],
])('a bad %s is refused', async (field, rest) => {
  expect((await add('bad', rest)).error.details.fields).toHaveProperty(field);
});

test('a removed webhook takes its log along', async () => {
  expect((await site.api(`webhooks/${hook.id}`, undefined, { method: 'DELETE' })).status).toBe(200);
  expect((await site.api(`webhooks/${hook.id}/deliveries`)).status).toBe(404);
  expect(site.logs.join('\n')).not.toMatch(/held up|not disposed/);
});
