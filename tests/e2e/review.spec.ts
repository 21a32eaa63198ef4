import { expect, expectAccessible, test, useSite } from '../support/e2e.ts';
import { editorOn, postPath } from '../support/editor.ts';
import { post } from '../support/site.ts';
import { isSignedBy, startReceiver } from '../support/webhook-receiver.ts';

const reviewed = (day) => ({ reviewed: true, reviewedAt: `2025-06-0${day}T00:00:00Z` });

const app = useSite({
  backend: 'gitea',
  files: {
    [postPath('a')]: post({ title: 'Pending A', pubDate: '2025-01-01', reviewed: false }),
    [postPath('b')]: post({ title: 'Pending B', pubDate: '2025-01-02', reviewed: false }),
    [postPath('c')]: post({ title: 'Pending C', pubDate: '2025-01-03', reviewed: false }),
    [postPath('d')]: post({ title: 'Pending D', pubDate: '2025-01-04', reviewed: false }),
    [postPath('early')]: post({ title: 'Reviewed early', pubDate: '2025-02-02', ...reviewed(1) }),
    [postPath('late')]: post({ title: 'Reviewed late', pubDate: '2025-02-01', ...reviewed(2) }),
    'src/content/journal/rough.md': post({
      title: 'Rough',
      ...reviewed(3),
      needsWork: true,
      reviewNotes: 'Add <b>sources</b>',
    }),
  },
});

const titles = (page) => page.getByRole('tabpanel').getByRole('link');
const tabs = (page) => page.getByRole('tab');

test("the queues work by keyboard, act on a selection in one commit, and follow a colleague's work", async () => {
  const [page, colleague] = [await app.open('/admin/review'), await app.open('/admin/review?tab=reviewed')];
  await expect(tabs(page)).toHaveText(['Pending Review 4', 'Needs Work 1', 'Recently Reviewed 2']);
  await expect(titles(page)).toHaveText(['Pending D', 'Pending C', 'Pending B', 'Pending A']);
  await expect(titles(colleague)).toHaveText(['Reviewed late', 'Reviewed early']);
  await expectAccessible(page);

  const commits = app.site.gitea.log().length;
  for (const key of 'jxjxr') await page.keyboard.press(key);
  await expect(tabs(colleague)).toHaveText(['Pending Review 2', 'Needs Work 1', 'Recently Reviewed 4']);
  expect(app.site.gitea.log()).toHaveLength(commits + 1);

  await expect(titles(page).last()).toBeFocused();
  await expect(page.getByText('2 entries marked as reviewed')).toBeVisible();
  await page.keyboard.press('n');
  await page.keyboard.type('Too short');
  await page.keyboard.press('ControlOrMeta+Enter');
  await tabs(colleague).nth(1).click();
  await expect(colleague.getByRole('tabpanel').getByRole('listitem')).toHaveText([
    /Pending A.*Too short/,
    /Rough.*Add <b>sources<\/b>/,
  ]);
});

test('an item opens beside the review panel, which decides and shows what changed since', async () => {
  const editor = editorOn(await app.open('/admin/review'));
  const { page } = editor;
  const panel = page.getByRole('complementary', { name: 'Review' });
  await page.getByRole('link', { name: 'Pending B' }).click();
  await editor.field('Note for the writer').fill('Say more');
  await editor.button('Flag as needing work').click();
  await expect(panel).toContainText(/Needs work.*Say more/);
  await expect(editor.text).toContainText('needsWork: true');
  await editor.typeAfter('Some text.', ' More.');
  await editor.button('Changes since the last review').click();
  await expect(editor.dialog.locator('.cm-changedText')).toHaveText('More.');
  await page.keyboard.press('Escape');
  await editor.button('Mark reviewed').click();
  await expect(panel.getByText('Reviewed', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await editor.button('Send back to draft').click();
  await expect(editor.text).toContainText('draft: true');
  expect(app.site.gitea.read(postPath('b'))).toMatch(/needsWork: false[^]*Some text. More./);
});

test('review badges show to a signed-in editor and to nobody else', async () => {
  const page = await app.open('/journal/?admin=true', { role: 'member' });
  await expect(page.locator('.review-badge')).toHaveText('Needs work');
  await page.goto('/blog/?admin=true');
  await expect(page.locator('[data-entry="posts/late"] .review-badge')).toHaveText('Reviewed');
  await expectAccessible(page);
  expect(await app.site.text('/journal/?admin=true')).not.toMatch(/needs.?work|sources/i);
  expect(await app.site.text('/journal/')).not.toContain('ReviewBadges');

  const reader = await app.open(undefined, { role: null });
  const asked = reader.waitForResponse('**/review-status');
  await reader.goto('/journal/?admin=true');
  expect((await asked).status()).toBe(401);
  await expect(reader.locator('.review-badge')).toHaveCount(0);
});

test('a preview follows its entry through a push, a rename and a deletion', async () => {
  const text = (body) => post({ title: 'Watched', draft: true, reviewed: false }, body);
  app.site.gitea.push({
    [postPath('watched')]: text('First *words*.'),
    [postPath('other')]: post({ title: 'Other', reviewed: false }),
  });
  const page = await app.open('/admin/review');
  await page.getByRole('button', { name: 'Preview Watched' }).click();
  const body = page.frameLocator('dialog iframe').locator('.prose');
  await expect(body).toHaveText('First words.');
  app.site.gitea.push({ [postPath('watched')]: text('Second words.') });
  await expect(body).toHaveText('Second words.');
  await app.site.api('rename-content', { collection: 'posts', slug: 'watched', newSlug: 'moved' });
  await expect(page.getByRole('link', { name: 'Open in the editor' })).toHaveAttribute('href', /slug=moved/);
  app.site.gitea.push({ [postPath('moved')]: null });
  await expect(page.getByText('This entry is gone.')).toBeVisible();
});

test('an admin adds a webhook, sees a test fail, and sends it again', async () => {
  const receiver = await startReceiver();
  try {
    receiver.answers['/'] = [500];
    const page = await app.open('/admin/webhooks');
    await page.getByRole('button', { name: 'Add webhook' }).click();
    await page.getByLabel('Name').fill('Search index');
    await page.getByLabel('URL').fill(receiver.url);
    await page.keyboard.press('Enter');
    const secret = await page.getByRole('textbox', { name: 'Secret' }).inputValue();
    await page.getByRole('button', { name: 'Done' }).click();
    await page.getByRole('button', { name: 'Send a test' }).click();
    const row = page.locator('summary', { hasText: 'webhook.test' });
    await expect(row).toHaveText(/Failed.*HTTP 500/);
    delete receiver.answers['/'];
    await row.click();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Send again' }).click();
    await expect(row).toHaveText(/Delivered.*HTTP 204/);
    expect(receiver.calls.map((call) => isSignedBy(call, secret))).toEqual([true, true]);
  } finally {
    await receiver.close();
  }
});
