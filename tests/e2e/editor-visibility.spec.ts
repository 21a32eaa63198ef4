import { expect, expectAccessible, test, useSite } from '../support/e2e.ts';
import { editorOn, openEditor, postPath } from '../support/editor.ts';
import { post } from '../support/site.ts';

const TOKEN = ['ghp', 'aB3dE5fG7hJ9kL1mN3pQ5rS7tU9vW1xY3zA5'].join('_');
const today = new Date().toISOString().slice(0, 10);

const app = useSite({
  files: {
    [postPath('slip')]: post({ title: 'Slip', draft: true }),
    [postPath('locked')]: post({ title: 'Locked', pubDate: '2020-03-04', password: 'abc' }, `Use ${TOKEN}.`),
    [postPath('old')]: post(
      { title: 'Queued old', reviewed: false, pubDate: '2021-01-01', draft: true },
      `Use ${TOKEN}.`,
    ),
    [postPath('undated')]: post({ title: 'Queued undated', reviewed: false, draft: true }),
    [postPath('unready')]: post({ title: 'Unready', reviewed: false, pubDate: '2019-01-01', draft: true }),
  },
});
const stored = (slug) => app.site.read(postPath(slug));
const statusOf = async (slug) => (await app.site.fetch(`/posts/${slug}/`)).status;

test('no slip in the editor publishes a draft, even if Enter answers every question', async () => {
  const editor = await openEditor(app, 'slip');
  const { page, dialog } = editor;
  async function replaceAll(text) {
    await editor.text.click();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
  }
  async function saveAndPressEnter(question) {
    await page.keyboard.press('ControlOrMeta+s');
    await expect(dialog).toContainText(question);
    await page.keyboard.press('Enter');
    await expect(editor.status).toHaveText('Saved');
    expect(await statusOf('slip')).toBe(404);
  }

  await editor.typeAfter('title', ' # unsaved');
  await replaceAll('Pasted words.');
  await saveAndPressEnter('The front matter is gone');
  expect(stored('slip')).toBe('---\ntitle: "Slip" # unsaved\ndraft: true\n---\n\nPasted words.');

  await replaceAll('---\ntitle: Another file\n---\nIts words.');
  await saveAndPressEnter('This would publish the entry');
  expect(stored('slip')).toBe('---\ntitle: Another file\ndraft: true\n---\nIts words.');

  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.type('x');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByText(/Not saved\. .*Your text is safe/)).toBeVisible();
  await page.keyboard.press('Backspace');

  await editor.button('Details').click();
  await page.getByRole('switch', { name: 'Draft' }).click();
  await editor.button('Save').click();
  await expect(dialog).toContainText('“Another file” is hidden, and would be public.');
  await expectAccessible(page);
  await editor.button('Save and publish').click();
  await expect.poll(() => statusOf('slip')).toBe(200);

  await page.getByRole('switch', { name: 'Draft' }).click();
  await editor.typeAfter('Its words.', ' Not for readers.');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(dialog).toContainText('This would unpublish the entry');
  await page.keyboard.press('Enter');
  await expect(editor.status).toHaveText('Unsaved changes');
  await editor.choose('Discard changes');

  await editor.button('History').click();
  await editor.button('Restore').last().click();
  await expect(editor.text).toContainText('Some text.');
  expect(await statusOf('slip')).toBe(200);
});

test("Publish asks about a key that holds the entry, offers today's date, and warns of an old secret", async () => {
  const editor = await openEditor(app, 'locked');
  await editor.publish();
  await editor.button('Remove and go on').click();
  await editor.button('Use today’s date').click();
  await expect(editor.dialog).toContainText(/readers can see this.*GitHub/);
  expect(await statusOf('locked')).toBe(404);
  await editor.button('Publish anyway').click();
  await expect(editor.button('View')).toBeVisible();
  expect(stored('locked')).toContain(today);
  expect(stored('locked')).not.toContain('password');
});

test('the review queue publishes after asking, and takes back an unpublishing', async () => {
  const { page, button, dialog } = editorOn(await app.open('/admin/review'));
  const select = async (...titles) => {
    for (const title of titles) await page.getByLabel(`Select ${title}`).check();
  };
  const statuses = () => Promise.all(['old', 'undated', 'unready'].map(statusOf));
  await select('Queued old', 'Queued undated');
  await page.keyboard.press('p');
  await expect(dialog).toContainText('Publish 2 drafts?');
  await dialog.getByLabel('Report for').selectOption('Queued old');
  await expect(dialog.getByRole('region', { name: 'Secrets' })).toContainText('GitHub');
  await button('Cancel').click();
  await button('Publish').click();
  await expect(button('Cancel')).toBeFocused();
  await page.keyboard.press('Enter');
  await button('Publish').click();
  await button('Use today’s date').click();
  await expect(dialog).toContainText(/GitHub.*Queued old/);
  expect(await statuses()).toEqual([404, 404, 404]);
  await button('Publish anyway').click();
  await expect(page.getByText('2 entries published')).toBeVisible();
  expect([stored('old').includes(today), stored('undated').includes(today)]).toEqual([true, false]);

  await expect(page.getByRole('listitem').filter({ hasText: 'Queued undated' })).toContainText('Published');
  await select('Queued undated', 'Unready');
  await page.keyboard.press('d');
  await expect.poll(statuses).toEqual([200, 404, 404]);
  await button('Undo').click();
  await expect.poll(statuses).toEqual([200, 200, 404]);
});
