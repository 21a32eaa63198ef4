import { expect, expectAccessible, scriptBytes, test, useSite } from '../support/e2e.ts';
import { signIn } from '../support/sign-in.ts';
import { post } from '../support/site.ts';

const app = useSite({
  files: {
    'src/content/posts/tides.md': post({ title: 'Notes on tides', pubDate: '2026-02-01', reviewed: true }),
    'src/content/posts/comets.md': post({ title: 'Notes on comets', pubDate: '2026-01-01', reviewed: true }),
    'src/content/journal/plans.md': post(
      { title: 'Hidden plans', draft: true, reviewed: false },
      `ghp_${'aB3dE5fG7hI9jK1lM2nO4pQ6rS8tU0vW'}xYz1`,
    ),
  },
});

const sidebar = (page) => page.getByRole('navigation', { name: 'Admin' });
const messages = (page) => page.getByRole('region', { name: 'Messages' });

async function openLive(path, options) {
  const page = await app.open(undefined, options);
  await Promise.all([page.waitForResponse('**/api/admin/events'), page.goto(path)]);
  return page;
}

async function search(page, text) {
  await sidebar(page).waitFor();
  await page.keyboard.press('Control+k');
  await page.keyboard.type(text);
}

test('the dashboard shows real figures within 150 kB of JavaScript', async () => {
  const page = await app.open();
  const bytes = await scriptBytes(page, '/admin', async () => {
    await expect(page.getByRole('link', { name: 'Posts 2' })).toBeVisible();
    await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
  });
  console.log(`The dashboard's first load: ${bytes} bytes of gzipped JavaScript`);
  expect(bytes).toBeLessThanOrEqual(150_000);
  const actions = page.getByRole('region', { name: 'Quick actions' });
  await expect(actions.locator('> *')).toHaveText([
    /1 draft/,
    /None yet/,
    /2 new/,
    /\d+ requests/,
    /No model/,
    /Not set up/,
  ]);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/^Good \w+, Test Admin$/);
  await expect(sidebar(page).getByRole('link', { name: /Findings \d new/ })).toBeVisible();
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);

  await actions.getByRole('link', { name: /Security/ }).click();
  await expect(page.getByRole('link', { name: /in “Hidden plans”/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Mark as reviewed' }).click();
  await expect(page.getByText(/Last reviewed by/)).toBeVisible();
  await page.goto('/admin');
  await expect(actions).toContainText('Nothing new');
  await expect(sidebar(page).getByRole('link', { name: 'Findings', exact: true })).toBeVisible();

  await actions.getByRole('link', { name: /Telemetry/ }).click();
  await page.getByRole('button', { name: '/api/admin/security', exact: true }).click();
  await expect(page.getByRole('button', { name: /^Show all routes/ })).toBeVisible();
  await expectAccessible(page);
});

test('the palette finds entries, learns what is used, and runs commands', async () => {
  const page = await app.open('/admin/flags');
  await search(page, 'notes');
  await expect(page.getByRole('option')).toHaveText([/tides/, /comets/]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/slug=comets/);

  await page.goto('/admin/flags');
  await search(page, 'notes');
  await expect(page.getByRole('option')).toHaveText([/comets/, /tides/]);
  await page.keyboard.press('Escape');
  await search(page, 'telemtry\n');
  await expect(page).toHaveURL('/admin/telemetry');

  const link = { name: 'Attic shelf', kind: 'link', url: 'http://127.0.0.1/shelf' };
  expect((await app.site.api('services', link)).status).toBe(201);
  await search(page, 'attic\n');
  await expect(page).toHaveURL(/\/admin\/servers#./);
  await expect(page.getByText('Attic shelf')).toBeVisible();

  await search(page, '/sync github\n');
  await expect(messages(page)).toContainText('Set CONTENT_BACKEND to gitea');
  expect(await messages(page).innerText()).not.toContain('Syncing');
  await Promise.all([
    page.waitForResponse(
      (response) =>
        response.url().endsWith('/commands') && response.request().method() === 'POST' && response.ok(),
    ),
    search(page, '/run probe\n'),
  ]);
  await search(page, '/new post\n');
  await expect(page).toHaveURL(/\/admin\/edit/);
});

test('a flag that is switched off leaves every browser at once, and its page refuses', async () => {
  const colleague = await openLive('/admin', { role: 'member' });
  await sidebar(colleague).getByRole('button', { name: 'AI Tools', expanded: false }).click();
  const link = sidebar(colleague).getByRole('link', { name: 'Content Lab' });
  await expect(link).toBeVisible();
  const admin = await app.open('/admin/flags');
  await admin.getByRole('switch', { name: 'Content Lab' }).click();
  await expect(link).toBeHidden();
  expect(JSON.parse(app.site.read('data/flags.json'))).toEqual({ enableContentLab: false });
  await expectAccessible(admin);

  expect((await colleague.goto('/admin/content-lab')).status()).toBe(403);
  await expect(colleague.getByText('Content Lab is switched off')).toBeVisible();
  await admin.getByRole('switch', { name: 'Content Lab' }).click();
  await expect(link).toBeVisible();
});

test('a flag of your own is made, hides a link and a quick action in an open tab, and is removed', async () => {
  const dashboard = await openLive('/admin');
  const hidden = dashboard.getByRole('link', { name: /^(?:New Post|Tags)/ });
  await expect(hidden).toHaveCount(2);
  const page = await app.open('/admin/flags');
  await page.getByRole('button', { name: 'New flag' }).click();
  await page.getByLabel('Name').fill('enableBuildSwarm');
  for (const [kind, name] of Object.entries({ Links: 'Admin: Tags', 'Quick actions': 'New Post' })) {
    await page.locator('summary', { hasText: kind }).click();
    await page.getByRole('checkbox', { name }).check();
  }
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Add flag' }).click();
  await page.getByRole('switch', { name: 'enableBuildSwarm' }).click();
  await expect(hidden).toHaveCount(0);
  await page.getByRole('button', { name: 'Remove enableBuildSwarm' }).click();
  await page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(hidden).toHaveCount(2);
});

test("a review request reaches a colleague's browser as a toast, a badge and a stored item", async () => {
  const colleague = await openLive('/admin/flags');
  const writer = await app.open('/admin', { role: 'member' });
  await expect(sidebar(writer).getByRole('link', { name: 'Review 1 waiting' })).toBeVisible();
  await expect(sidebar(writer).getByRole('link', { name: /Users|Flags|Servers/ })).toHaveCount(0);
  const data = {
    collection: 'posts',
    slug: 'eclipse',
    frontmatter: { title: '<b>Eclipse' },
    content: '',
  };
  await writer.request.post('/api/admin/create-content', { data, headers: { origin: app.site.url } });

  await expect(messages(colleague)).toContainText('Waiting for review: <b>EclipseFrom Test Editor');
  await expect(sidebar(colleague).getByRole('link', { name: 'Review 2 waiting' })).toBeVisible();
  await expect(writer.getByRole('link', { name: 'Posts 3' })).toBeVisible();
  await expect(messages(writer)).not.toContainText('Eclipse');

  await colleague.reload();
  await colleague.getByRole('button', { name: /Notifications \d+ unread/ }).click();
  await expect(colleague.getByRole('dialog').getByRole('link', { name: /Eclipse/ })).toBeVisible();
  await expectAccessible(colleague);
  await colleague.getByRole('button', { name: 'Mark all as read' }).click();
  await expect(sidebar(colleague)).not.toContainText('unread');
});

test('the palette learns of a new entry from the stream, without fetching the index again', async () => {
  const page = await openLive('/admin/flags');
  let fetches = 0;
  page.on('request', (request) => request.url().includes('content-index') && fetches++);
  await search(page, 'aurora');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  app.site.write({ 'src/content/posts/aurora.md': post({ title: 'Aurora', reviewed: true }) });
  await expect(page.getByRole('option')).toHaveText([/Aurora/]);
  expect(fetches).toBe(1);
});

test('a save waits out an expired sign-in on the same page, and signing out ends the session', async () => {
  const page = await app.open('/admin/flags');
  await page.getByRole('switch', { name: 'Voice check' }).waitFor();
  await page.context().clearCookies();
  await page.getByRole('switch', { name: 'Voice check' }).click();
  await expect(messages(page).getByRole('link', { name: 'Sign in again' })).toBeVisible();
  await signIn(app.site, page.context(), { role: 'admin' });
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(messages(page)).toContainText('Voice check is off');

  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page).toHaveURL('/login');
  expect((await page.request.get('/api/admin/flags')).status()).toBe(401);
});

test('on a phone the menu opens from a hamburger and nothing scrolls sideways', async () => {
  const page = await app.open('/admin', { viewport: { width: 390, height: 844 } });
  await page.getByRole('button', { name: 'Menu' }).click();
  await expect(sidebar(page).getByRole('link', { name: 'Dashboard' })).toHaveAttribute(
    'aria-current',
    'page',
  );
  await expectAccessible(page);
  // The palette's test has registered a service, unless this one runs alone.
  await expect(sidebar(page).getByRole('link', { name: /Review \d+ waiting/ })).toBeVisible();
  const group = sidebar(page).getByRole('button', { name: 'Infrastructure' });
  if ((await group.getAttribute('aria-expanded')) === 'false') await group.click();
  await sidebar(page).getByRole('link', { name: 'Telemetry' }).click();
  await page.getByRole('table').waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
