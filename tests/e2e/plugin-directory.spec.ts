import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, expectAccessible, test, useSite } from '../support/e2e.ts';

const app = useSite();

const signer = { name: 'The <b>author</b>', key: `ed25519:${'a'.repeat(64)}` };
const plugins = [
  { name: 'orrery-plugin-comets', version: '1.0.0', capabilities: ['drafts'], signer },
  { name: 'orrery-plugin-later', version: '1.0.0', capabilities: [], requires: '^99', signer },
];
const server = createServer(({ url }, response) =>
  response.writeHead(url === '/index.json' ? 200 : 404).end(JSON.stringify({ plugins })),
);
test.beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
test.afterAll(() => server.close().closeAllConnections());

test('an admin changes the directory, and searches it', async () => {
  const page = await app.open('/admin/plugins');
  const directory = page.getByRole('region', { name: 'Directory' });
  async function useIndex(path) {
    await directory.getByRole('button', { name: 'Change address' }).click();
    await page
      .getByLabel('Address of its JSON index')
      .fill(`http://127.0.0.1:${server.address().port}${path}`);
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  await expect(directory).toContainText('plugin add house-style');

  await useIndex('/missing.json');
  await expect(directory).toContainText('the server answered 404');
  await useIndex('/index.json');
  await expect(directory.getByRole('listitem')).toHaveText([
    /comets.*Fits Orrery.*drafts.*Signed by The <b>author<\/b>.*plugin add orrery-plugin-comets/,
    /later.*Needs Orrery \^99/,
  ]);
  await expectAccessible(page);
  await directory.getByRole('searchbox').fill('drafts');
  await expect(directory.getByRole('listitem')).toHaveText([/comets/]);
});
