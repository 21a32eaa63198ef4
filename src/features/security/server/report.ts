import * as z from 'zod';
import { listFailedSignIns } from '../../accounts/server/index.ts';
import type { User } from '../../../lib/platform/user.ts';
import { FLAGS_FILE } from '../../../lib/catalog/flag-settings.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { backendName } from '../../../lib/platform/backend-name.ts';
import { env, setting } from '../../../lib/platform/env.ts';
import { announce } from './announce.ts';
import { siteRules } from './secrets/site-rules.ts';
import { findingSchema, type Finding } from './finding.ts';
import { secretsInContent } from './secret-scans.ts';
import { signInFindings } from './sign-in-findings.ts';
import { weakSettings } from './weak-settings.ts';

export const securityReportSchema = z.object({
  findings: z.array(
    findingSchema.extend({ isNew: z.boolean().describe('The last review did not cover it.') }),
  ),
  review: z.object({ at: z.number(), by: z.string(), byId: z.string().nullable() }).nullable(),
  files: z.number(),
  unscanned: z.number().describe('Files not yet scanned for secrets. Each request scans some.'),
  stalled: z.boolean().describe('The files that are left could not be read.'),
});

export type SecurityReport = z.infer<typeof securityReportSchema>;

const SEVERITIES = findingSchema.shape.severity.options;

async function unreadableSettings(): Promise<Finding[]> {
  const [fault] = getCatalog().records.get(FLAGS_FILE)?.faults ?? [];
  const faults = [
    {
      id: 'flags',
      title: 'The flags cannot be read',
      detail: fault && `Line ${fault.line}: ${fault.message}`,
    },
    {
      id: 'rules',
      title: 'Your own secret patterns cannot be read',
      detail: await siteRules().then(
        () => undefined,
        (error: Error) => error.message,
      ),
    },
  ];
  return faults.flatMap(({ id, title, detail }) =>
    detail ? { id: `setting:${id}`, kind: 'setting', severity: 'medium', title, detail } : [],
  );
}

export async function securityReport(url: URL): Promise<SecurityReport> {
  const [{ findings: secrets, ...progress }, unreadable, failures, review] = await Promise.all([
    secretsInContent(),
    unreadableSettings(),
    listFailedSignIns(),
    env.DB.prepare(
      'SELECT reviewed_at AS at, reviewed_by AS by, reviewer_id AS byId, findings FROM security_review',
    ).first<{
      at: number;
      by: string;
      byId: string | null;
      findings: string;
    }>(),
  ]);
  const weak = weakSettings({ setting, backend: backendName(), hasVpc: env.GITEA_VPC !== undefined, url });
  const reviewed = new Set(JSON.parse(review?.findings ?? '[]') as string[]);
  const findings = [...secrets, ...weak, ...unreadable, ...signInFindings(failures)]
    .map((finding) => ({ ...finding, isNew: !reviewed.has(finding.id) }))
    .sort(
      (a, b) =>
        Number(b.isNew) - Number(a.isNew) || SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
    );
  // Whoever asked has them on the screen already.
  await announce(
    findings.filter(({ isNew }) => isNew),
    true,
  );
  return { findings, review: review && { at: review.at, by: review.by, byId: review.byId }, ...progress };
}

/** Takes the ids that the admin saw, so that a finding which came up meanwhile stays new. */
export async function markReviewed(ids: string[], user: User, url: URL): Promise<SecurityReport> {
  await env.DB.prepare(
    'INSERT OR REPLACE INTO security_review (id, reviewed_at, reviewed_by, reviewer_id, findings) VALUES (1, ?, ?, ?, ?)',
  )
    .bind(Date.now(), user.name, user.id, JSON.stringify(ids))
    .run();
  return securityReport(url);
}
