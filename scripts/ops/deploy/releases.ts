import * as z from 'zod';
import type { Cloudflare } from '../cloudflare/client.ts';
import { unlessMissing } from '../cloudflare/errors.ts';

/** One upload of code. Changing a secret makes a new version of the same release. */
export interface Release {
  /** The version that the upload made, which carries its note. */
  uploadId: string;
  /** Its newest version. */
  versionId: string;
}

/** What a deploy writes on its version, so that any machine can later tell what is live and how to undo it. */
export interface ReleaseNote {
  /** Absent when uncommitted changes were deployed. */
  commit?: string;
  /** The database's Time Travel bookmark from just before the migrations. */
  snapshot?: string;
}

const annotations = z.record(z.string(), z.string()).optional();
const deploymentsSchema = z.object({
  deployments: z.array(
    z.object({
      annotations,
      versions: z.array(z.object({ version_id: z.string(), percentage: z.number() })),
    }),
  ),
});

/** Cloudflare keeps 100 characters of a message. */
export const writeNote = ({ commit, snapshot }: ReleaseNote) =>
  ['orrery', commit && `git:${commit.slice(0, 12)}`, snapshot && `db:${snapshot}`].filter(Boolean).join(' ');

export async function readNote({ api, account }: Cloudflare, worker: string, release: Release) {
  const version = await api.workers.scripts.versions.get(release.uploadId, {
    ...account,
    script_name: worker,
  });
  const note = z.object({ annotations }).parse(version).annotations?.['workers/message'] ?? '';
  return {
    byDeploy: /^orrery\b/.test(note),
    commit: /^orrery git:([\da-f]+)/.exec(note)?.[1],
    snapshot: /^orrery .*db:(\S+)/.exec(note)?.[1],
  };
}

/** The live release and those before it, newest first. One that was rolled back is left out. */
export async function listReleases({ api, account }: Cloudflare, worker: string): Promise<Release[]> {
  // The SDK's iterator looks for `items`, which this reply doesn't have.
  const page = await api.workers.scripts.deployments
    .list(worker, { ...account, per_page: 100 })
    .catch(unlessMissing);
  const history = page ? deploymentsSchema.parse(page.result).deployments : [];
  let releases: (Release & { versions: string[] })[] = [];
  for (const deployment of history.toReversed()) {
    const id = deployment.versions.toSorted((a, b) => b.percentage - a.percentage)[0]!.version_id;
    const known = releases.findIndex(({ versions }) => versions.includes(id));
    if (known !== -1) releases = releases.slice(known);
    else if (deployment.annotations?.['workers/triggered_by'] !== 'secret' || !releases[0]) {
      releases.unshift({ uploadId: id, versionId: id, versions: [] });
    }
    releases[0]!.versionId = id;
    releases[0]!.versions.push(id);
  }
  return releases;
}
