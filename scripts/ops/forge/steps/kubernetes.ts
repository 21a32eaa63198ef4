import { isDeepStrictEqual } from 'node:util';
import { CliError } from '../../../io/exit.ts';
import { findZone } from '../../cloudflare/account.ts';
import { findTunnelId } from '../../cloudflare/find-tunnel.ts';
import { addressSettings } from '../../github.ts';
import { restartNeeded } from '../../kubernetes/cloudflared.ts';
import { connectKubernetes, type KubeObject } from '../../kubernetes/kubectl.ts';
import { claimOf, deploymentOf, secretOf, serviceOf, type Deployment } from '../../kubernetes/manifests.ts';
import { containerIn, markOf, setMark } from '../../kubernetes/rollout.ts';
import { ensureSecretSetting, saveSettings, type Settings } from '../../settings.ts';
import type { ForgeContext } from '../forge-step.ts';
import { findRule } from '../ingress/rules.ts';
import { routesOf } from '../routes.ts';
import type { KubernetesSpec } from '../spec.ts';
import { placeOf } from './ingress.ts';
import { GITEA_CREDENTIALS, giteaSettings } from './secrets.ts';

type Context = ForgeContext<KubernetesSpec>;

const SECRET_MARK = 'orrery/secret';
/** cloudflared reaches the site from one of the cluster's own addresses. */
const PRIVATE_RANGES = '10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, 100.64.0.0/10, fc00::/7';

/** Where the content is, as this computer reaches it. */
function addressOf({ gitea, github }: KubernetesSpec): Record<string, string> {
  if (github) return { ...addressSettings(github), GITHUB_BRANCH: github.branch };
  return gitea ? { CONTENT_BACKEND: 'gitea', ...giteaSettings(gitea) } : { CONTENT_BACKEND: 'fs' };
}

/** All but the Secret. Until its first deploy, the Deployment names an image that doesn't exist. */
export function manifestsOf(spec: KubernetesSpec, { values }: Settings) {
  const { kubernetes: workload, gitea, github } = spec;
  const last = values.ORRERY_IMAGE;
  const image = last?.startsWith(`${workload.image}:`) ? last : `${workload.image}:not-deployed`;
  const deployment = deploymentOf(workload, image, {
    ...addressOf(spec),
    ...(gitea?.service && { GITEA_URL: gitea.service }),
    ...(!gitea && !github && { GIT_COMMIT: 'true' }),
    ...(workload.tunnel && { TRUSTED_PROXIES: PRIVATE_RANGES }),
  });
  return { claim: claimOf(workload), deployment, service: serviceOf(workload) };
}

/** Looks at all that the later steps rely on, so that a mistake shows before anything is created. */
export async function cluster(context: Context): Promise<void> {
  const { spec, settings, cloudflare, signal, log } = context;
  const { name, storage, secretRefs, pullSecret } = spec.kubernetes;
  const kube = connectKubernetes(spec.kubernetes, signal);
  const { claim, deployment, service } = manifestsOf(spec, settings);
  for (const object of [claim, deployment, service]) {
    const found = object && (await kube.get<Deployment>(object.kind, name));
    if (object && !found) await kube.rehearse(object);
    if (found && object === deployment) containerIn(found);
  }
  for (const secret of [...secretRefs, ...(pullSecret ? [pullSecret] : [])])
    await kube.require('Secret', secret, 'Create it, or take it out of kubernetes.secretRefs or pullSecret.');
  if (storage.claim)
    await kube.require(
      'PersistentVolumeClaim',
      storage.claim,
      'Create it, or leave kubernetes.storage.claim out.',
    );
  for (const { hostname, tunnel } of routesOf(spec)) {
    await findRule(cloudflare, await placeOf(context, tunnel), hostname);
    if (tunnel.cloudflared) await restartNeeded(tunnel.cloudflared);
    if (!tunnel.name) continue;
    await findTunnelId(cloudflare, tunnel.name);
    if (!(await findZone(cloudflare, hostname)))
      throw new CliError(
        `None of the domains that this token may edit holds ${hostname}, which "site" names.`,
      );
  }
  log('The cluster takes these manifests.');
}

function ensureObject(
  { spec, ensure, signal }: Context,
  kind: 'Secret' | 'Deployment' | 'Service',
  object: KubeObject,
) {
  const { context, namespace, name } = spec.kubernetes;
  const place = { ...(context && { context }), namespace };
  return ensure(
    { kind, cluster: place, name },
    async () => (await connectKubernetes(place, signal).create(object)).metadata.uid,
  );
}

async function secrets(context: Context): Promise<void> {
  const { spec, settings, dryRun, change, signal } = context;
  const { name } = spec.kubernetes;
  const kube = connectKubernetes(spec.kubernetes, signal);
  const present = await kube.get<ReturnType<typeof secretOf>>('Secret', name);
  if (!dryRun) saveSettings(settings, addressOf(spec));
  if (!dryRun && !present) ensureSecretSetting(settings, 'ADMIN_TOKEN');
  const credentials = spec.github
    ? ['GITHUB_TOKEN', 'GITHUB_APP_ID', 'GITHUB_APP_PRIVATE_KEY', 'GITHUB_WEBHOOK_SECRET']
    : spec.gitea
      ? GITEA_CREDENTIALS
      : [];
  const values = [...credentials, 'ADMIN_TOKEN', ...spec.secrets].flatMap((key) =>
    settings.values[key] ? [[key, settings.values[key]] as const] : [],
  );
  const wanted = secretOf(spec.kubernetes, Object.fromEntries(values));
  const { ours } = await ensureObject(context, 'Secret', wanted);
  if (!present || !ours || isDeepStrictEqual(present.data, { ...present.data, ...wanted.data })) return;
  await change(`update the Secret ${name}`, () =>
    kube.update<typeof wanted>('Secret', name, (secret) => Object.assign(secret.data, wanted.data)),
  );
}

/** The claim is in no ledger: it holds the state, so nothing ever removes it. */
async function volume({ spec, settings, change, log, signal }: Context) {
  const { claim } = manifestsOf(spec, settings);
  if (!claim) return { skipped: 'The spec names a volume of your own.' };
  const kube = connectKubernetes(spec.kubernetes, signal);
  const label = `the ${claim.kind} ${claim.metadata.name}`;
  if (await kube.get(claim.kind, claim.metadata.name)) log(`Found ${label}.`);
  else await change(`create ${label}`, () => kube.create(claim));
  return undefined;
}

async function deployment(context: Context): Promise<void> {
  const { spec, settings, change, signal } = context;
  const { name } = spec.kubernetes;
  const kube = connectKubernetes(spec.kubernetes, signal);
  // A pod reads its secrets only when it starts.
  const version = (await kube.get('Secret', name))?.metadata.resourceVersion ?? '';
  const wanted = manifestsOf(spec, settings).deployment;
  wanted.spec.template.metadata.annotations = { [SECRET_MARK]: version };
  const { id, ours } = await ensureObject(context, 'Deployment', wanted);
  const found = id && ours && (await kube.get<Deployment>('Deployment', name));
  if (found && markOf(found, SECRET_MARK) !== version)
    await change('restart the site with its new secrets', () => setMark(kube, name, SECRET_MARK, version));
}

async function service(context: Context): Promise<void> {
  await ensureObject(context, 'Service', manifestsOf(context.spec, context.settings).service);
}

export async function restart({ spec, ledger, dryRun, change }: Context) {
  const [route] = routesOf(spec);
  const place = route?.tunnel.cloudflared;
  if (!place) return { skipped: 'The spec names no cloudflared in the cluster.' };
  const isOurs = ledger.get({
    kind: 'ingress rule',
    place: { cloudflared: place },
    name: route.hostname,
    service: route.service,
  });
  if (dryRun && !isOurs) return { skipped: 'Would restart cloudflared if it got a new rule.' };
  const again = isOurs && (await restartNeeded(place));
  if (again) await change(`restart ${place.deployment}`, again);
  return undefined;
}

export const WORKLOAD_STEPS = { secrets, volume, deployment, service };
