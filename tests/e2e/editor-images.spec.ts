import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectAccessible, test, useSite } from '../support/e2e.ts';
import { editorOn, holdRequests, openEditor, postPath } from '../support/editor.ts';
import { png, withCameraNotes } from '../support/images.ts';
import { post } from '../support/site.ts';

const app = useSite({
  files: {
    [postPath('hurried')]: post({ title: 'Hurried', draft: true }, 'Start.'),
    [postPath('album')]: post({ title: 'Album' }, 'Before.\n\nAfter.'),
    [postPath('kinds')]: post({ title: 'Kinds' }, 'Here.'),
    [postPath('user')]: post({ title: 'Uses the moon' }, '![Moon](/images/moon.png)'),
    'public/images/moon.png': png(1),
    'src/content/posts/trip/index.md': post(
      { title: 'Secret trip', draft: true, heroImage: 'map.png', heroAlt: 'Route' },
      '![Map](map.png)',
    ),
    'src/content/posts/trip/map.png': png(2),
  },
});

const fixture = (name) => new URL(`../fixtures/media/${name}`, import.meta.url);

const sizeOf = (image) =>
  image.evaluate((node) => node.decode().then(() => [node.naturalWidth, node.naturalHeight]));

/** Sends a file to the text as the browser does on a paste, or on a drop after the last line. */
function deliver({ text }, type, name, bytes) {
  return text.evaluate(
    (node, [type, name, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], name, { type: 'image/png' }));
      const { left, top } = node.lastElementChild.getBoundingClientRect();
      const [clientX, clientY] = [left + 20, top + 10];
      const init = {
        bubbles: true,
        cancelable: true,
        clientX,
        clientY,
        clipboardData: data,
        dataTransfer: data,
      };
      node.dispatchEvent(type === 'paste' ? new ClipboardEvent(type, init) : new DragEvent(type, init));
    },
    [type, name, [...bytes]],
  );
}

test('a pasted, dropped or picked image lands in its place while the writer goes on', async () => {
  const editor = await openEditor(app, 'album', { role: 'member' });
  const { page } = editor;
  const uploads = await holdRequests(page, '**/api/admin/upload');
  await editor.typeAfter('Before.', ' ');
  await deliver(editor, 'paste', 'pasted.png', png(3));
  const describe = async (alt, caption = '') => {
    await editor.field('Alt text').fill(alt);
    await editor.field('Caption').fill(caption);
    await page.keyboard.press('Enter');
  };
  await expect(editor.field('Alt text')).toBeFocused();
  await expectAccessible(page);
  await describe('Grey');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.keyboard.type(' Typed meanwhile.');
  uploads.release();
  await expect(editor.text).toContainText(
    /Before. !\[Grey\]\(\/images\/pasted-\w{12}.png\) Typed meanwhile./,
  );
  await deliver(editor, 'drop', 'dropped.png', png(4));
  await editor.button('Skip').click();
  await expect(editor.text).toContainText(/After.*!\[\]\(\/images\/dropped/);
  await editor.typeAfter('Typed meanwhile.', '');
  await deliver(editor, 'paste', 'alone.png', png(5));
  await describe('Alone', 'At noon');
  await expect(editor.text.locator('.cm-line', { hasText: 'alone' })).toHaveText(
    /^\{\{< figure src=".*" alt="Alone" caption="At noon" >\}\}$/,
  );
  await deliver(editor, 'paste', 'fake.png', Buffer.from('<html></html>'));
  await expect(page.getByText('The file is not an image')).toBeVisible();
  await expect(editor.dialog).toHaveCount(0);

  const jpeg = await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(3600, 2600);
    canvas.getContext('2d');
    return (await (await canvas.convertToBlob({ type: 'image/jpeg' })).bytes()).toBase64();
  });
  const buffer = withCameraNotes(Buffer.from(jpeg, 'base64'), 'At my home');
  await editor.button('Insert an image').click();
  await page.locator('input[type=file]').setInputFiles({ name: 'photo.jpg', mimeType: 'image/jpeg', buffer });
  await describe('photo');
  await editor.button('Preview').click();
  const photo = editor.preview.getByRole('img', { name: 'photo' });
  expect(await sizeOf(photo)).toEqual([2400, 3323]);
  const kept = readFileSync(join(app.site.root, 'public', await photo.getAttribute('src')), 'latin1');
  expect(kept).not.toMatch(/Exif|At my home/);
});

test('an image pasted on an empty line stays above the words that are typed during its upload', async () => {
  const editor = await openEditor(app, 'hurried', { role: 'member', view: 'writing' });
  const { page } = editor;
  const uploads = await holdRequests(page, '**/api/admin/upload');
  await editor.typeAfter('Start.', '\n');
  await deliver(editor, 'paste', 'hurried.png', png(6));
  await expect(editor.field('Alt text')).toBeFocused();
  await page.keyboard.type('Grey\nAnd more');
  uploads.release();
  await expect(editor.text.getByRole('img', { name: 'Grey' })).toBeVisible();
  await page.keyboard.type(' words');
  await editor.save();
  expect(app.site.read(postPath('hurried'))).toMatch(/Start\.\n\n!\[Grey\]\(\S+\)\n\nAnd more words\n*$/);
});

test('a HEIC photo, a film, a sound and a PDF are added at once, and work on the page', async () => {
  const editor = await openEditor(app, 'kinds');
  const { page } = editor;
  const decoder = [];
  page.context().on('request', (request) => request.url().includes('libheif') && decoder.push(request));
  await editor.typeAfter('Here.', '');
  await editor.button('Insert an image').click();
  await expect(page.getByRole('button', { name: /moon.png/ })).toBeVisible();
  expect(decoder).toEqual([]);
  const files = ['picture.heic', 'film.webm', 'sound.opus'].map((name) => [
    name,
    readFileSync(fixture(name)),
  ]);
  files.push(
    ['Notes.pdf', '%PDF-1.7\n'],
    ['flow.svg', '<svg><foreignObject><p>Kettle</p></foreignObject></svg>'],
  );
  await page
    .locator('input[type=file]')
    .setInputFiles(files.map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })));
  await editor.field('Alt text').first().fill('Two colours');
  await editor.button('Insert').click();
  await expect(page.getByText('The SVG lost 1 label (“Kettle”)')).toBeVisible();
  await expect(editor.text).toContainText('Notes (PDF)');
  await editor.save();

  await page.goto('/posts/kinds/');
  const colours = await page.getByRole('img', { name: 'Two colours' }).evaluate(async (image) => {
    await image.decode();
    const context = new OffscreenCanvas(2, 1).getContext('2d');
    context.drawImage(image, 0, 0, 2, 1);
    return [...context.getImageData(0, 0, 2, 1).data].map((value) => Math.round(value / 255));
  });
  expect(colours).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
  for (const player of ['video', 'audio'])
    await expect.poll(() => page.locator(player).evaluate(({ duration }) => duration)).toBeGreaterThan(0);
  const pdf = await app.site.fetch(
    await page.getByRole('link', { name: 'Notes (PDF)' }).getAttribute('href'),
  );
  expect(await pdf.text()).toBe('%PDF-1.7\n');
});

test('the library names the entries that use an image, renames it in them, and warns before deleting it', async () => {
  const { page, button, dialog } = editorOn(await app.open('/admin/media', { role: 'member' }));
  await expect(page.getByRole('button', { name: /map.png/ })).toContainText('Used in 1 entry');
  await expectAccessible(page);
  await page.getByRole('button', { name: /moon.png/ }).click();
  await expect(dialog.getByRole('link')).toHaveText('Uses the moon');
  await button('Rename…').click();
  await page.getByLabel('Name', { exact: true }).fill('Full moon');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'full-moon.png' })).toBeVisible();
  expect(app.site.read(postPath('user'))).toContain('![Moon](/images/full-moon.png)');
  await button('Delete…').click();
  await expect(page.getByText('“Uses the moon” will show a broken image')).toBeVisible();
  await button('Delete anyway').click();
  await expect(page.getByRole('button', { name: /moon.png/ })).toHaveCount(0);
  expect((await app.site.fetch('/images/full-moon.png')).status).toBe(404);
});

test("a preview link shows a draft and its bundle's images to somebody with no account, until it is revoked", async () => {
  const editor = await openEditor(app, 'trip', { role: 'member' });
  await editor.button('Preview').click();
  expect(await sizeOf(editor.preview.getByRole('img', { name: 'Map' }))).toEqual([8, 8]);
  await editor.choose('Share a preview…');
  await editor.button('Create a link').click();
  const guest = await app.open(await editor.field('Preview link').inputValue(), { role: null });
  await expect(guest.getByRole('heading', { level: 1 })).toHaveText('Secret trip');
  expect(await sizeOf(guest.getByRole('img', { name: 'Route' }))).toEqual([8, 8]);
  expect(await sizeOf(guest.getByRole('img', { name: 'Map' }))).toEqual([8, 8]);

  await editor.button('Close').click();
  await editor.button('Shared links').click();
  await expect(editor.dialog).toContainText(/Secret trip.*Test Editor/);
  await editor.button('Revoke').click();
  await editor.button('Revoke it').click();
  await expect(editor.dialog).toContainText('Nothing is shared');
  expect((await guest.reload()).status()).toBe(404);
});
