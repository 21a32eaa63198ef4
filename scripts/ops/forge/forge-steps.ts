import { withCloudflareErrors } from '../cloudflare/errors.ts';
import { readWorkerConfig } from '../cloudflare/worker-config.ts';
import type { Step } from '../runs/step.ts';
import { requireSetting } from '../settings.ts';
import { forgeStep } from './forge-step.ts';
import type { Spec } from './spec.ts';
import { access } from './steps/access.ts';
import { dns } from './steps/dns.ts';
import { ingress } from './steps/ingress.ts';
import { repository } from './steps/repository.ts';
import { secrets } from './steps/secrets.ts';
import { vpc } from './steps/vpc.ts';
import { webhook } from './steps/webhook.ts';
import type { Workshop } from './workshop.ts';

/** A hostname is public once it has a rule and a DNS record, so Access comes before both. */
const STEPS = { repository, webhook, access, vpc, ingress, dns, secrets };

export function forgeSteps(workshop: Workshop, spec: Spec): Step[] {
  for (const name of ['GITEA_TOKEN', ...spec.secrets]) requireSetting(workshop.settings, name);
  const forge = { ...workshop, spec, worker: readWorkerConfig(workshop.settings.root).name };
  return withCloudflareErrors(Object.entries(STEPS).map(([name, run]) => forgeStep(forge, name, run)));
}
