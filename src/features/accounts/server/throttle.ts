import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { env } from '../../../lib/platform/env.ts';

const WINDOW_MS = 15 * 60_000;
const KEPT_MS = 30 * 86_400_000;

// The tightest limit is on one address guessing at one account, so that a stranger cannot lock its owner out.
const LIMITS = { pair: 5, ip: 25, email: 50 };

export interface FailedSignIn {
  email: string;
  ip: string;
  /** Epoch milliseconds. */
  at: number;
}

/** One subscriber has a whole /64 of IPv6. */
function sourceOf(request: Request): string {
  const ip = request.headers.get('cf-connecting-ip') ?? 'unknown';
  if (!ip.includes(':') || ip.includes('.')) return ip;
  const [head = '', tail] = ip.split('::');
  const groups = head.split(':').filter(Boolean);
  const zeros = Array<string>(Math.max(8 - groups.length - (tail?.split(':').length ?? 0), 0)).fill('0');
  return `${[...groups, ...zeros, ...(tail?.split(':') ?? [])].slice(0, 4).join(':')}::/64`;
}

/** Runs a check of a secret, unless too many have failed. It counts before it runs, so guesses made at once count too. */
export async function throttled<Result>(
  request: Request,
  email: string,
  check: () => Promise<Result>,
): Promise<Result> {
  const [ip, now] = [sourceOf(request), Date.now()];
  const id = await env.DB.prepare(
    `INSERT INTO failed_sign_ins (email, ip, at) SELECT ?1, ?2, ?3 FROM (
       SELECT total(email = ?1 AND ip = ?2) AS pair, total(ip = ?2) AS byIp, total(email = ?1) AS byEmail
       FROM failed_sign_ins WHERE at > ?4 AND counts
     ) WHERE pair < ?5 AND byIp < ?6 AND byEmail < ?7 RETURNING id`,
  )
    .bind(email, ip, now, now - WINDOW_MS, LIMITS.pair, LIMITS.ip, LIMITS.email)
    .first<number>('id');
  if (id === null) {
    throw new HttpError(429, 'throttled', 'Too many failed attempts. Wait 15 minutes, or use a passkey.', {
      retryAfterMs: WINDOW_MS,
    });
  }
  const result = await check();
  await env.DB.batch([
    env.DB.prepare('DELETE FROM failed_sign_ins WHERE id = ? OR at < ?').bind(id, now - KEPT_MS),
    env.DB.prepare('UPDATE failed_sign_ins SET counts = 0 WHERE at > ? AND email = ? AND ip = ?').bind(
      now - WINDOW_MS,
      email,
      ip,
    ),
  ]);
  return result;
}

/** Those of the last 30 days, newest first. */
export async function listFailedSignIns(): Promise<FailedSignIn[]> {
  const query = env.DB.prepare(
    'SELECT email, ip, at FROM failed_sign_ins WHERE at >= ? ORDER BY at DESC LIMIT 5000',
  );
  return (await query.bind(Date.now() - KEPT_MS).all<FailedSignIn>()).results;
}
