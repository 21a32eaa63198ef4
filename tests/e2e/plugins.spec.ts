import { expect, test, useSite } from '../support/e2e.ts';
import { EVERYTHING, withNotes } from '../support/plugins/sandboxed.ts';
import { post } from '../support/site.ts';

const app = useSite(async () => ({
  editModules: await withNotes(),
  files: {
    'data/plugins.json': JSON.stringify({ notes: { sandboxed: true, allow: EVERYTHING } }),
    'src/content/posts/open.md': post(
      { title: 'Open' },
      '{{< note by="Al" >}}Mind{{< /note >}} [Gone](/gone/)\n\nquiet',
    ),
  },
}));

const frameIn = (page) => page.frameLocator('iframe[title="Plugin notes"]').frameLocator('iframe');

test("a command asks for its input, and a sandboxed page reaches only its plugin's routes", async () => {
  const page = await app.open('/admin/plugins/notes');
  const frame = frameIn(page);
  await expect(frame.getByText('Kept: none')).toBeVisible();
  await expect(frame.getByText('only its own routes and commands')).toBeVisible();
  await expect(
    page.getByRole('navigation', { name: 'Admin' }).getByRole('link', { name: 'Notes' }),
  ).toBeVisible();

  await page.keyboard.press('Control+k');
  await page.keyboard.type('/add note');
  await page.getByRole('option', { name: /Add a note/ }).click();
  const form = page.getByRole('dialog', { name: 'Add a note' });
  await form.getByLabel('Text').fill('m');
  await form.getByLabel('Times').fill('3');
  await page.keyboard.press('Enter');
  await expect(form.getByLabel('Text')).toHaveAttribute('aria-invalid', 'true');
  await form.getByLabel('Text').fill('milk');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Noted: milk')).toBeVisible();
  await expect(frame.getByText('Kept: note:milk × 3')).toBeVisible();

  await frame.getByRole('button', { name: 'Add a note' }).click();
  await form.getByLabel('Text').fill('tea');
  await page.keyboard.press('Enter');
  await expect(frame.getByText('Kept: note:milk × 3, note:tea × 1')).toBeVisible();

  await frame.getByRole('button', { name: 'Ask me' }).click();
  await page.getByRole('dialog', { name: 'Are you sure?' }).getByRole('button', { name: 'Quite' }).click();
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText(
    /You said true.*From the plugin notes/,
  );
  await frame.getByRole('button', { name: 'Ask me' }).press('Control+k');
  await expect(page.getByRole('option').first()).toBeVisible();
  await page.keyboard.press('Escape');
  await frame.getByRole('link', { name: 'See the tags' }).click();
  await page.waitForURL('**/admin/tags');
});

test('a sandboxed frame has no cookies, cannot touch the admin, and can neither fetch nor go elsewhere', async ({
  browser,
}) => {
  // A context of its own, since the policy is meant to be breached.
  const signedIn = (await app.open()).context();
  const context = await browser.newContext({ storageState: await signedIn.storageState() });
  const page = await context.newPage();
  const refused = [];
  page.on('console', (line) => /Content Security Policy/.test(line.text()) && refused.push(line.text()));
  const requested = [];
  context.on('response', (response) => requested.push(response.url()));
  await page.goto(`${app.site.url}/admin`);
  await expect(frameIn(page).getByText('Kept:')).toBeVisible();
  const frame = page.frames().find((one) => one.url() === 'about:srcdoc');
  const errors = await frame.evaluate((target) => {
    const attempts = [
      () => document.cookie,
      () => localStorage.length,
      () => top.document,
      () => (top.location = target),
    ];
    new Image().src = `${target}?image`;
    setTimeout(() => (location.href = `${target}?navigation`));
    return attempts.map((attempt) => {
      try {
        return attempt();
      } catch ({ name }) {
        return name;
      }
    });
  }, `${app.site.url}/robots.txt`);
  expect(errors).toEqual(Array(4).fill('SecurityError'));
  await expect.poll(() => refused.join('\n')).toMatch(/\?image[^]*Framing/);
  expect(requested.filter((url) => url.includes('robots.txt'))).toEqual([]);
  await context.close();
});

test("an editor panel proposes a change, and the preview has the plugin's shortcode and style", async () => {
  const page = await app.open('/admin/edit?collection=posts&slug=open');
  await page.getByRole('button', { name: 'Plugins' }).click();
  await page.locator('.cm-line', { hasText: 'quiet' }).dblclick({ position: { x: 25, y: 8 } });
  await frameIn(page).getByRole('button', { name: 'Shout it' }).click();
  await page.getByRole('button', { name: /^Accept/ }).click();
  await page.keyboard.press('Control+s');
  await expect.poll(() => app.site.read('src/content/posts/open.md')).toMatch(/\nQUIET\n/);
  await page.keyboard.press('Control+Shift+P');
  await expect(
    page.getByRole('region', { name: 'Preview' }).frameLocator('iframe').locator('.notes-margin'),
  ).toHaveCSS('color', 'rgb(1, 2, 3)');
});

test('a run of the probes opens on its findings', async () => {
  const page = await app.open('/admin/probes');
  await page.getByRole('button', { name: 'Run probes' }).click();
  await expect(page.getByRole('tab', { name: /Findings/ })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByText('Nothing is at /gone/')).toBeVisible();
});
