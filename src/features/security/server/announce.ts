import { counted } from '../../../lib/document/prose/counted.ts';
import { env } from '../../../lib/platform/env.ts';
import { notify } from '../../notifications/server/index.ts';
import type { Finding } from './finding.ts';

/** Anybody can fail to sign in, so each severity of that is news only once a day. */
const newsOf = ({ id, kind, severity, at = 0 }: Finding) =>
  kind === 'sign-in' ? `sign-in:${severity}:${Math.floor(at / 86_400_000)}` : id;

/** Tells the admins, in one notification, of those findings that they have not been told of. */
export async function announce(findings: Finding[], quiet?: true): Promise<void> {
  if (findings.length === 0) return;
  const { results } = await env.DB.prepare(
    'INSERT OR IGNORE INTO announced_findings (id) SELECT value FROM json_each(?) RETURNING id',
  )
    .bind(JSON.stringify(findings.map(newsOf)))
    .all<{ id: string }>();
  const untold = new Set(results.map(({ id }) => id));
  const news = findings.filter((finding) => untold.has(newsOf(finding)));
  if (news.length === 0) return;
  await notify({
    level: 'warning',
    title: counted(news.length, 'new security finding'),
    message:
      news
        .slice(0, 3)
        .map(({ title }) => title)
        .join('; ') + (news.length > 3 ? '; …' : ''),
    href: '/admin/security',
    role: 'admin',
    quiet,
  });
}
