import { expect, expectAccessible, scriptBytes, test, useSite } from '../support/e2e.ts';
import { READER_SITE } from '../support/reader-site.ts';

const site = useSite({ files: READER_SITE });
const read = (path, options) => site.open(path, { role: null, ...options });

const PAGES = [
  '/',
  '/blog/',
  '/posts/every-block/',
  '/journal/',
  '/journal/day-3/',
  '/docs/one/',
  '/projects/',
  '/search?q=draft',
  '/nothing',
];

for (const [colorScheme, width] of [
  ['dark', 1440],
  ['light', 390],
]) {
  test(`every kind of page is accessible and fits ${width} pixels in the ${colorScheme} theme`, async () => {
    const page = await read('', { colorScheme, viewport: { width, height: 900 }, reducedMotion: 'reduce' });
    for (const path of PAGES) {
      await page.goto(path);
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(
        width,
      );
    }
  });
}

test('a post loads at most 5 kB of JavaScript, and its code can be copied', async () => {
  const page = await read('', { permissions: ['clipboard-read', 'clipboard-write'] });
  expect(await scriptBytes(page, '/posts/every-block/')).toBeLessThanOrEqual(5000);
  await page.getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('function double');
});

test('a diagram is drawn', async () => {
  const page = await read('/posts/diagram/');
  await expect(page.locator('.diagram svg')).toContainText('Your files');
  await expect(page.locator('pre.mermaid')).toBeHidden();
});

test('a tag filters the cards without leaving the page, and Back undoes it', async () => {
  const page = await read('/blog/');
  await page.evaluate(() => (window.stayed = true));
  await page.getByRole('link', { name: /^importing/ }).click();
  await expect(page.getByRole('status')).toHaveText('1 post tagged “importing”');
  await expect(page.locator('.card h2')).toHaveText(['Moving house']);
  await expect(page.getByRole('link', { name: /^importing/ })).toBeFocused();
  await page.goBack();
  await expect(page.locator('.card:visible')).toHaveCount(4);
  expect(await page.evaluate(() => window.stayed)).toBe(true);
});

test('tags, search and the journal work without JavaScript', async () => {
  const page = await read('/blog/', { javaScriptEnabled: false });
  await page.getByRole('link', { name: /^importing/ }).click();
  await expect(page.locator('.card')).toHaveCount(1);
  await page.getByRole('link', { name: 'Search' }).click();
  await page.getByRole('searchbox').fill('triumphant');
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Day 3' }).click();
  await page.getByRole('link', { name: /Next/ }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Day 4');
  await page.getByRole('link', { name: /back to the journal/ }).click();
  await expect(page.locator('.row')).toHaveCount(5);
});

test('cards stand in two columns, or one on a phone, with square images', async () => {
  const page = await read('/blog/');
  const columns = () =>
    page.locator('.card').evaluateAll((cards) => new Set(cards.map((card) => card.offsetLeft)).size);
  expect(await columns()).toBe(2);
  const { width, height } = await page.locator('.card img').first().boundingBox();
  expect(width).toBeCloseTo(height);
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await columns()).toBe(1);
});

test('the graph loads on demand, and can be zoomed, panned, hovered and clicked', async () => {
  const page = await read('', { viewport: { width: 1280, height: 1000 } });
  expect(await scriptBytes(page, '/blog/')).toBeLessThanOrEqual(5000);
  await page.getByText('Graph', { exact: true }).click();
  const canvas = page.locator('canvas[aria-busy=false]');
  const { x, y, width, height } = await canvas.boundingBox();
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const drag = async () => {
    await page.mouse.down();
    await page.mouse.move(x + 60, y + 110, { steps: 2 });
    await page.mouse.up();
  };
  await page.mouse.move(x + 20, y + 100);
  for (const move of [() => page.mouse.wheel(0, 100), drag, () => page.keyboard.press('ArrowLeft')]) {
    const before = await picture();
    await move();
    await expect.poll(picture).not.toBe(before);
  }

  // The middle of a post's node: the first pixel whose surroundings are all in the colour of posts.
  const [left, top] = await canvas.evaluate((element) => {
    const { data, width } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    const blue = (at) => data[at * 4] === 0x3d && data[at * 4 + 2] === 0xc9 && data[at * 4 + 3] === 255;
    let at = 0;
    while (at < data.length && ![0, -2, 2, -2 * width, 2 * width].every((step) => blue(at + step))) at++;
    return [at % width, Math.floor(at / width)];
  });
  expect(left < width && top < height).toBe(true);
  await page.mouse.move(x + left, y + top);
  await expect(canvas).toHaveClass('pointing');
  const title = await page.locator('.graph-frame p').textContent();
  await page.mouse.click(x + left, y + top);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
});
