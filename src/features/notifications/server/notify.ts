import { broadcast } from '../../../lib/platform/desk-client.ts';
import { truncate } from '../../../lib/document/values.ts';
import { env } from '../../../lib/platform/env.ts';
import type { Audience } from './audience.ts';
import type { Notification } from './inbox.ts';

interface Delivery extends Audience {
  /** It joins the list and the badges, but doesn't pop up. */
  quiet?: true;
}

export type NewNotification = Omit<Notification, 'id' | 'createdAt'> & Delivery;

export type NotificationEvent = { type: 'notification'; notification: Notification } & Delivery;

const KEPT = 1000;

/** Stores a notification and shows it in its audience's open tabs. A failure is only logged: the news is still true. */
export async function notify({
  role = 'member',
  userId,
  exceptUserId,
  quiet,
  ...given
}: NewNotification): Promise<void> {
  const { level } = given;
  const title = truncate(given.title, 200);
  const message = given.message && truncate(given.message, 500);
  const href = given.href && /^(?:\/|https?:\/\/)/.test(given.href) ? given.href : undefined;
  const createdAt = Date.now();
  try {
    const [inserted] = await env.DB.batch([
      env.DB.prepare(
        `INSERT INTO notifications (created_at, level, title, message, href, role, user_id, except_user_id)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      ).bind(
        createdAt,
        level,
        title,
        message ?? null,
        href ?? null,
        role,
        userId ?? null,
        exceptUserId ?? null,
      ),
      env.DB.prepare('DELETE FROM notifications WHERE id <= last_insert_rowid() - ?').bind(KEPT),
    ]);
    const notification = { id: inserted!.meta.last_row_id, createdAt, level, title, message, href };
    await broadcast({
      type: 'notification',
      notification,
      role,
      userId,
      exceptUserId,
      quiet,
    } satisfies NotificationEvent);
  } catch (error) {
    console.error(`The notification "${title}" could not be sent.`, error);
  }
}
