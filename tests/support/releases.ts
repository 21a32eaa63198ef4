import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASES = join(import.meta.dirname, '../fixtures/releases');
export const BACKUP_PASSPHRASE = 'a passphrase for tests';

/** What each release recorded. Once a release is out, its folder never changes. */
export const releases = (existsSync(RELEASES) ? readdirSync(RELEASES) : []).map((version) => {
  const file = (name) => join(RELEASES, version, name);
  const json = (name) => JSON.parse(readFileSync(file(name), 'utf8'));
  return { version, file, json };
});

export const asPackage = (files) =>
  new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));

const ROUTES = [
  'users',
  'tokens',
  'flags',
  'dashboard-profiles',
  'dashboard-profiles/assignments',
  'services',
  'deploys/stored',
  'pipeline/runs',
  'content-index',
  'history?collection=posts&slug=kept',
  'comments?collection=posts&slug=kept',
  'deleted',
  'collections',
  'authors',
  'redirects',
  'webhooks',
  'probes',
];

/** These follow the clock, or belong to the code rather than to what was stored. */
const PASSING = ['revision', 'lastSignInAt', 'usedAt', 'kinds'];

/** Everything that the site has stored, as its API tells it. */
export async function readStored(site) {
  const answers = {};
  for (const route of ROUTES) answers[route] = (await site.api(route)).body;
  answers['dashboard-profiles'] = answers['dashboard-profiles'].profiles.filter(({ builtIn }) => !builtIn);
  return JSON.parse(JSON.stringify(answers, (key, value) => (PASSING.includes(key) ? undefined : value)));
}
