import { execFileSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { sealOf } from '../../src/integration/plugin-package/signature.ts';
import { INDEX_VERSION } from '../../src/lib/catalog/content-index.ts';
import { apiBreaks } from '../support/api-breaks.ts';
import { createWorkspace } from '../support/cli.ts';
import { expect, test, useSite } from '../support/e2e.ts';
import { editorOn } from '../support/editor.ts';
import { asPackage, BACKUP_PASSPHRASE, readStored, releases } from '../support/releases.ts';
import { PASSWORD } from '../support/sign-in.ts';
import { ADMIN_TOKEN } from '../support/site.ts';

/** Stands for words that an earlier release indexed in another way. */
function spoilSearchIndex(folder) {
  for (const file of globSync(join(folder, 'state/v3/d1/*/[0-9a-f]*.sqlite'))) {
    const db = new DatabaseSync(file);
    db.exec("UPDATE search SET body = 'outdated'");
    db.close();
  }
}

for (const { version, file, json } of releases) {
  test.describe(`what release ${version} stored and promised`, () => {
    const { email, token, contributor, indexVersion = 3, drafts, answers } = json('expected.json');
    const unpack = (folder) => execFileSync('tar', ['-xzf', file('stored.tgz'), '-C', folder]);
    const app = useSite({
      prepare(root) {
        unpack(join(root, '..'));
        if (indexVersion < INDEX_VERSION) spoilSearchIndex(join(root, '..'));
      },
    });

    test('its files, D1 and KV open whole', async () => {
      expect(await readStored(app.site)).toMatchObject(answers);
      expect((await app.site.api('account', undefined, { token })).body.role).toBe('member');
      expect(await app.site.text('/posts/kept/')).toMatch(/<html lang="de"[^]*Stored site/);
      expect((await app.site.api('sanitize', { text: 'Bluebird is ACME-12.' })).body.text).not.toMatch(
        /Bluebird|ACME/,
      );
    });

    // Release 0.1.0 had none of these.
    if (contributor) {
      test("its collections, redirects, shortcodes, contributor's draft and signed plugin hold", async () => {
        expect(await app.site.text('/cook/2024/soup/')).toMatch(/Polish[^]*<cite>Emma<\/cite>/);
        expect((await app.site.fetch('/old/kept/')).headers.get('location')).toContain('/posts/kept/');
        const theirs = await app.site.api('content?collection=posts&slug=theirs', undefined, {
          token: contributor,
        });
        expect(theirs.body.frontmatter.title).toBe('Theirs');
        expect((await app.site.api('plugins')).body.faults).toEqual([]);
        const { signer, files } = json('signed-plugin.json');
        expect(sealOf(asPackage(files))).toMatchObject({ key: signer });
      });
    }

    test('its search index is made again, unasked, if its form has changed', async () => {
      const found = async (word) => (await app.site.api(`/api/search?q=${word}`)).body.results.length;
      await expect.poll(async () => [await found('first'), await found('outdated')]).toEqual([1, 0]);
    });

    test("its password signs in, and its browser's draft is offered back", async () => {
      const page = await app.open('/login?next=/admin/edit?collection=posts%26slug=kept', { role: null });
      await page.evaluate((stored) => Object.assign(localStorage, stored), drafts);
      await page.getByLabel('E-mail address').fill(email);
      await page.getByLabel('Password').fill(PASSWORD);
      await page.keyboard.press('Enter');
      const editor = editorOn(page);
      await editor.button('Restore').click();
      await expect(editor.text).toContainText('First words. Never saved.');
    });

    test('its API is still served', async () => {
      const [old, now] = [json('openapi.json'), (await app.site.api('openapi.json')).body];
      expect(apiBreaks(old, now)).toEqual([]);
      now.paths['/api/admin/update-content'].post.requestBody.content[
        'application/json'
      ].schema.required.push('baseSha');
      expect(apiBreaks(old, now)).toEqual(['POST /api/admin/update-content body.baseSha is now required']);
    });

    test('its backup restores into an empty state', async () => {
      await app.site.restart({ stateDir: `${app.site.stateDir}-empty` });
      await app.site.settle();
      const space = createWorkspace({}, { ORRERY_URL: app.site.url, ADMIN_TOKEN, BACKUP_PASSPHRASE });
      const result = await space.run(['restore', file('site.backup')]).finally(space.close);
      expect(result).toMatchObject({ code: 0 });
      expect(await readStored(app.site)).toMatchObject(answers);
    });
  });
}
