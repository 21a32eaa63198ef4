// Records what this release stores and promises, for later ones to be tested against:
//   npm run build && npx node tests/support/record-release.ts
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import manifest from '../../package.json' with { type: 'json' };
import { findChromium, LOOPBACK_ONLY } from '../../scripts/check/chromium.ts';
import { publicKeyOf, SIGNATURE_FILE, signFiles } from '../../src/integration/plugin-package/signature.ts';
import { INDEX_VERSION } from '../../src/lib/catalog/content-index.ts';
import { createWorkspace } from './cli.ts';
import { editorOn } from './editor.ts';
import { asPackage, BACKUP_PASSPHRASE, readStored, RELEASES } from './releases.ts';
import { signIn, tokenFor } from './sign-in.ts';
import { ADMIN_TOKEN, post, startSite } from './site.ts';

const folder = join(RELEASES, manifest.version);
const json = (name, value) => writeFileSync(join(folder, name), `${JSON.stringify(value)}\n`);
mkdirSync(folder, { recursive: true });

const { privateKey } = generateKeyPairSync('ed25519');
const signer = publicKeyOf(privateKey);
const files = { 'index.js': 'export default {};\n', 'orrery-plugin.json': '{ "server": "./index.js" }\n' };
const signature = signFiles(asPackage(files), privateKey);
json('signed-plugin.json', { signer, files: { ...files, [SIGNATURE_FILE]: signature } });

const site = await startSite({
  files: {
    'src/content/posts/kept.md': post({ title: 'Kept', pubDate: '2024-01-02' }, 'First words.'),
    'src/content/posts/deleted.md': post({ title: 'Deleted' }),
    'data/site.json': JSON.stringify({
      title: 'Stored site',
      language: 'de',
      timeZone: 'Europe/Berlin',
      navigation: [{ label: 'Notes', href: '/blog/' }],
    }),
    'data/sanitize-rules.json': JSON.stringify({ patterns: ['ACME-\\d+'], words: ['Bluebird'], allow: [] }),
    'data/voice-profile.md': '# Voice\n\nShort sentences.\n',
    'data/plugins.json': JSON.stringify({
      homelab: { enabled: true },
      'house-style': {
        allow: ['transformation'],
        config: { abbreviations: { TLS: 'Transport Layer Security' } },
      },
      absent: {
        enabled: false,
        allow: ['ui'],
        sandboxed: true,
        hosts: ['*.example.org'],
        pin: { key: signer },
      },
    }),
    'data/collections.json': JSON.stringify({
      recipes: { permalink: '/cook/:year/:slug/', fields: { cuisine: { type: 'text', show: true } } },
    }),
    'data/defaults.json': JSON.stringify({ 'recipes/': { author: 'Ada', tags: ['food'] } }),
    'data/authors.json': JSON.stringify({ ada: { bio: 'Grows **beans**.' } }),
    'data/redirects.txt': '/old/* /posts/:splat 301\n',
    'data/imported.json': JSON.stringify({
      addresses: { '/old/kept/': 'src/content/posts/kept.md' },
      leftBehind: [],
    }),
    'data/shortcodes/book.html': '<cite>{{ title }}</cite>',
    'src/content/recipes/soup.md': post(
      { title: 'Soup', pubDate: '2024-03-04', cuisine: 'Polish' },
      '{{< book title="Emma" >}} <!-- probe:taste status=fail timestamp=2024-03-05 -->',
    ),
    'src/content/pages/about.md': post({ title: 'About' }),
  },
});
async function api(...args) {
  const { status, body } = await site.api(...args);
  if (status >= 300) throw new Error(`${args[0]} answered ${status}: ${JSON.stringify(body)}`);
  return body;
}

const browser = await chromium.launch({ executablePath: findChromium(), args: [LOOPBACK_ONLY] });
const context = await browser.newContext();
const user = await signIn(site, context, { role: 'admin' });
await api('mark-reviewed', {
  collection: 'posts',
  slug: 'kept',
  reviewed: true,
  needsWork: true,
  reviewNotes: 'Shorter, please.',
});
await api('delete-content', { collection: 'posts', slug: 'deleted' });
await api('flags', { flags: { enableContentLab: false } });
await api('flags', { name: 'enableShop', enabled: false, links: ['/shop/'] }, { method: 'PUT' });
await api('comments', { collection: 'posts', slug: 'kept', quote: 'First words', text: 'Which ones?' });
// Paused, so that no later test calls it.
await api('webhooks', { name: 'Stored webhook', url: 'https://example.com/hook', active: false });
const contributor = await tokenFor(site, { role: 'contributor' });
const draft = { collection: 'posts', slug: 'theirs', frontmatter: { title: 'Theirs', draft: true } };
await api('create-content', draft, { token: contributor });
const layout = [{ id: 'editor', x: 0, y: 0, w: 6, h: 3 }];
const profile = await api('dashboard-profiles', {
  name: 'Stored profile',
  theme: { primary: '#112233', secondary: '#445566' },
  widgets: ['editor'],
  layout,
});
await api('dashboard-profiles/assignments', { userId: user.id, dashboardProfiles: [profile.id, 'homelab'] });
await api('services', { name: 'Stored link', kind: 'link', url: 'https://example.com/', roles: ['admin'] });
const steps = [{ name: 'build', status: 'done', output: 'Built.' }];
await api('deploys', {
  event: 'deploy.completed',
  run: {
    id: 'stored',
    kind: 'deploy',
    title: 'Stored deploy',
    status: 'completed',
    revision: 1,
    startedAt: new Date().toISOString(),
    steps,
  },
});
const form = new FormData();
form.set('target', 'journal');
form.set(
  'file',
  new File(
    [
      'User: Why does the build fail?\n\nAssistant: The lock file was stale, so I made it again. The build passes now.\n',
    ],
    'chat.txt',
  ),
);
await api('pipeline', form);
const token = await tokenFor(site, { role: 'member' });

const page = await context.newPage();
await page.goto(`${site.url}/admin/edit?collection=posts&slug=kept`);
await editorOn(page).typeAfter('First words.', ' Never saved.');
await page.waitForFunction(() => Object.values(localStorage).some((value) => value.includes('Never saved.')));
const drafts = await page.evaluate(() => ({ ...localStorage }));
await browser.close();

json('expected.json', {
  email: user.email,
  token,
  contributor,
  indexVersion: INDEX_VERSION,
  drafts,
  answers: await readStored(site),
});
json('openapi.json', await api('openapi.json'));
const space = createWorkspace({}, { ORRERY_URL: site.url, ADMIN_TOKEN, BACKUP_PASSPHRASE });
await space.run(['backup', 'site.backup']);
copyFileSync(join(space.root, 'site.backup'), join(folder, 'site.backup'));
space.close();
await site.restart({
  meanwhile: () =>
    execFileSync('tar', [
      '-czf',
      join(folder, 'stored.tgz'),
      '--owner=0',
      '--group=0',
      '--exclude=*-shm',
      '-C',
      join(site.root, '..'),
      'site',
      'state',
    ]),
});
await site.close();
