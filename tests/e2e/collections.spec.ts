import { expect, expectAccessible, test, useSite } from '../support/e2e.ts';
import { post } from '../support/site.ts';

const app = useSite({
  files: {
    'src/content/pages/about.md': post({ title: 'About' }),
    'src/content/recipes/soup.md': post({ title: 'Leek soup', pubDate: '2024-05-06', servings: 4 }),
  },
});

test('an admin turns a folder into a collection, and its fields reach the editor and the page', async () => {
  const page = await app.open('/admin/collections');
  await expect(page.getByText('No collection covers this folder.')).toBeVisible();
  await page.getByRole('button', { name: 'Add recipes' }).click();
  await page.getByLabel('Address of an entry').fill('/cook/:yaer/:slug/');
  for (const [label, type] of [
    ['Ingredients', 'List'],
    ['Servings', 'Number'],
  ]) {
    await page.getByRole('button', { name: 'Add a field' }).click();
    await page.keyboard.type(label);
    await page.getByRole('group', { name: label }).getByLabel('Type').selectOption(type);
  }
  await page.getByRole('button', { name: 'Move Servings up' }).click();
  await expect(page.getByText('This has :yaer')).toBeVisible();
  await page.getByLabel('Address of an entry').fill('/cook/:year/:slug/');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('button', { name: 'Change Recipes' })).toBeVisible();
  expect(JSON.parse(app.site.read('data/collections.json')).recipes).toEqual({
    permalink: '/cook/:year/:slug/',
    fields: {
      ingredients: { type: 'list', label: 'Ingredients', show: true },
      servings: { type: 'number', label: 'Servings', show: true },
    },
  });

  await page.getByRole('button', { name: 'Change Recipes' }).click();
  await page.getByRole('button', { name: 'Move Servings down' }).click();
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('button', { name: 'Change Recipes' })).toBeVisible();
  const { collections } = (await app.site.api('collections')).body;
  expect(collections.at(-1).fields.map(({ name }) => name)).toEqual(['ingredients', 'servings']);

  await page.goto('/admin/edit?collection=recipes&slug=soup');
  await page.getByRole('button', { name: 'Details' }).click();
  await page.getByLabel('Ingredients').pressSequentially('1 leek, sliced\nsalt');
  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(() => app.site.text('/cook/2024/soup/')).toContain('<li>salt</li>');
  await page.getByLabel('Date', { exact: true }).fill('2023-05-06');
  await page.keyboard.press('ControlOrMeta+s');
  await expect.poll(() => app.site.read('src/content/recipes/soup.md')).toContain('/cook/2024/soup/');
  await expect(async () => {
    await page.goto('/cook/2024/soup/');
    expect(page.url()).toContain('/cook/2023/soup/');
  }).toPass();
  await expect(page.getByRole('definition').getByRole('listitem')).toHaveText(['1 leek, sliced', 'salt']);
  await expectAccessible(page);
});
