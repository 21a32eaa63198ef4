import { createHash } from 'node:crypto';
import { listAll } from '../../cloudflare/client.ts';
import { unlessMissing } from '../../cloudflare/errors.ts';
import { changeSecrets, WAITS_FOR_DEPLOY } from '../../cloudflare/secrets.ts';
import { runWrangler } from '../../cloudflare/wrangler.ts';
import { ensureSecretSetting, saveSettings, type Settings } from '../../settings.ts';
import type { ForgeContext } from '../forge-step.ts';
import { GITEA_TOKEN_SETTINGS, publishedSettings } from '../routes.ts';
import { workerGiteaUrl, type Spec } from '../spec.ts';

const digest = (value = '') => createHash('sha256').update(value).digest('hex');

export const GITEA_CREDENTIALS = ['GITEA_TOKEN', 'GITEA_WEBHOOK_SECRET'];

export function giteaSettings({
  url,
  owner,
  repo,
  branch,
}: Record<'url' | 'owner' | 'repo' | 'branch', string>) {
  return { GITEA_URL: url, GITEA_OWNER: owner, GITEA_REPO: repo, GITEA_BRANCH: branch };
}

export function secrets(context: ForgeContext): Promise<void> {
  const { spec, settings } = context;
  const address = {
    // Gitea is the default, so only a site that was elsewhere before needs telling.
    ...(settings.values.CONTENT_BACKEND === 'github' && { CONTENT_BACKEND: 'gitea' }),
    ...giteaSettings({ ...spec.gitea, url: workerGiteaUrl(spec) }),
  };
  const token = spec.tunnel?.internal.hostname ? GITEA_TOKEN_SETTINGS : [];
  return setSecrets(context, address, [...GITEA_CREDENTIALS, ...token]);
}

/** Gives the Worker the address of the `repository`, and these of the settings. */
export async function setSecrets(
  context: ForgeContext<Spec>,
  repository: Settings['values'],
  credentials: string[],
) {
  const { cloudflare, settings, spec, worker, ledger, dryRun, change, log, signal } = context;
  const published = publishedSettings(spec, settings.values);
  const address = { ...repository, ...published.address };
  const { api, account } = cloudflare;
  const present = await listAll(api.workers.scripts.secrets.list(worker, account)).catch(unlessMissing);
  const isPresent = (name: string) => present?.some((secret) => secret.name === name);
  const resourceOf = (name: string) => ({ kind: 'secret', worker, name }) as const;

  if (!dryRun) saveSettings(settings, address);
  if (!dryRun && (!isPresent('ADMIN_TOKEN') || ledger.get(resourceOf('ADMIN_TOKEN')))) {
    ensureSecretSetting(settings, 'ADMIN_TOKEN');
  }

  const values: Record<string, string | undefined> = { ...settings.values, ...address };
  const wanted = [
    ...Object.keys(address),
    ...credentials,
    ...published.credentials,
    'ADMIN_TOKEN',
    ...spec.secrets,
  ];
  const names = [...new Set(wanted)].filter((name) => {
    const entry = ledger.get(resourceOf(name));
    if (isPresent(name) && !entry) return void log(`Found the secret ${name}, which is not from forge.`);
    // In a dry run, the earlier steps have not made their values.
    if (!values[name]) return dryRun && !isPresent(name);
    return !isPresent(name) || entry?.id !== digest(values[name]);
  });
  if (names.length === 0) return;

  await change(`set ${names.join(', ')} on the Worker ${worker}`, async () => {
    for (const name of names) ledger.set(resourceOf(name));
    const changes = Object.fromEntries(names.map((name) => [name, values[name]!]));
    if (!present) {
      // Wrangler, unlike the API, also creates a Worker that has never been deployed.
      const input = JSON.stringify(changes);
      await runWrangler(['secret', 'bulk'], settings, { cwd: settings.root, input, signal });
    } else if (!(await changeSecrets(cloudflare, worker, changes))) log(`Warning: ${WAITS_FOR_DEPLOY}`);
    for (const name of names) ledger.set(resourceOf(name), digest(values[name]));
  });
}
