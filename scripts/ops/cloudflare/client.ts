import { BaseServices } from 'cloudflare/resources/connectivity/directory/services';
import { BaseDatabase } from 'cloudflare/resources/d1/database/database';
import { BaseTimeTravel } from 'cloudflare/resources/d1/database/time-travel';
import { BaseRecords } from 'cloudflare/resources/dns/records';
import { BaseDeployments } from 'cloudflare/resources/workers/scripts/deployments';
import { BaseSecrets } from 'cloudflare/resources/workers/scripts/secrets';
import { BaseVersions } from 'cloudflare/resources/workers/scripts/versions';
import { BaseApplications } from 'cloudflare/resources/zero-trust/access/applications/applications';
import { BasePolicies } from 'cloudflare/resources/zero-trust/access/policies';
import { BaseServiceTokens } from 'cloudflare/resources/zero-trust/access/service-tokens';
import { BaseHostnameRoutes } from 'cloudflare/resources/zero-trust/networks/hostname-routes';
import { BaseOrganizations } from 'cloudflare/resources/zero-trust/organizations/organizations';
import { BaseCloudflared } from 'cloudflare/resources/zero-trust/tunnels/cloudflared/cloudflared';
import { BaseConfigurations } from 'cloudflare/resources/zero-trust/tunnels/cloudflared/configurations';
import { BaseZones } from 'cloudflare/resources/zones/zones';
import { createClient } from 'cloudflare/tree-shakable';
import { requireSetting, type Settings } from '../settings.ts';

export function connectCloudflare(settings: Settings) {
  const api = createClient({
    apiToken: requireSetting(settings, 'CLOUDFLARE_API_TOKEN'),
    // Wrangler's name for it, so that one setting redirects both.
    baseURL: settings.values.CLOUDFLARE_API_BASE_URL,
    resources: [
      BaseApplications,
      BaseCloudflared,
      BaseConfigurations,
      BaseDatabase,
      BaseDeployments,
      BaseHostnameRoutes,
      BaseOrganizations,
      BasePolicies,
      BaseRecords,
      BaseSecrets,
      BaseServices,
      BaseServiceTokens,
      BaseTimeTravel,
      BaseVersions,
      BaseZones,
    ],
  });
  return { api, account: { account_id: requireSetting(settings, 'CLOUDFLARE_ACCOUNT_ID') } };
}

export type Cloudflare = ReturnType<typeof connectCloudflare>;

/** For a call that creates: the SDK would repeat it after a 5xx, and so might create two. */
export const ONCE = { maxRetries: 0 };

export async function listAll<Item>(pages: AsyncIterable<Item>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of pages) items.push(item);
  return items;
}
