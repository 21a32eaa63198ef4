// Retakes the README's pictures from the sample site:
//   npm run build && npx node tests/support/take-screenshots.ts
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import sharp from 'sharp';
import { findChromium, LOOPBACK_ONLY } from '../../scripts/check/chromium.ts';
import { PROJECT } from '../../scripts/local/settings.ts';
import { editorOn } from './editor.ts';
import { signIn } from './sign-in.ts';
import { startSite } from './site.ts';

async function take(page, name) {
  await page.waitForFunction(() =>
    [...document.images].every((image) => !image.checkVisibility() || image.complete),
  );
  await page.evaluate(() => document.fonts.ready);
  const { size } = await sharp(await page.screenshot({ animations: 'disabled' }))
    .webp({ quality: 88, smartSubsample: true })
    .toFile(join(PROJECT, 'docs/images', name));
  console.log(`docs/images/${name}: ${Math.round(size / 1000)} kB`);
}

const site = await startSite({ sample: true });
const browser = await chromium.launch({ executablePath: findChromium(), args: [LOOPBACK_ONLY] });
try {
  const context = await browser.newContext({
    baseURL: site.url,
    viewport: { width: 1120, height: 800 },
    deviceScaleFactor: 1.25,
    colorScheme: 'dark',
    reducedMotion: 'reduce',
  });
  const page = await context.newPage();
  await page.goto('/');
  await take(page, 'readme-site.webp');

  await signIn(site, context, { name: 'Owner', view: null });
  await page.emulateMedia({ colorScheme: 'light' });
  await page.goto('/admin/edit?collection=posts&slug=a-tour-of-markdown');
  await page.getByRole('link', { name: /Welcome to Orrery/ }).waitFor();
  await editorOn(page)
    .text.getByText('second thoughts')
    .click({ position: { x: 10, y: 10 }, clickCount: 2 });
  await page.getByRole('toolbar', { name: 'Selection' }).waitFor();
  await take(page, 'readme-editor.webp');
} finally {
  await browser.close();
  await site.close();
}
