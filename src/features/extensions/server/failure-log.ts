// A plugin is called in any isolate, and mostly in the Desk's, so what fails there is kept in D1 for the admin.
import { PLUGINS_FILE } from '../../../lib/catalog/plugin-settings.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import { env } from '../../../lib/platform/env.ts';
import type { TableDefinitions } from '../../../lib/platform/tables.ts';

/** An isolate repeats an outcome no oftener than this, however many calls have it. */
const REPEAT_MS = 60_000;

export const FAILURE_TABLES: TableDefinitions = {
  plugin_failures: [
    `CREATE TABLE plugin_failures (
       plugin TEXT NOT NULL, operation TEXT NOT NULL, settings TEXT NOT NULL, message TEXT NOT NULL,
       PRIMARY KEY (plugin, operation)
     ) WITHOUT ROWID`,
  ],
};

const noted = new Map<string, { outcome: string; at: number }>();

const settingsVersion = () => getCatalog().records.get(PLUGINS_FILE)?.sha ?? '';

/** Keeps a failure's message. With none, the call went well, which ends an earlier failure of its kind. */
export async function noteOutcome(plugin: string, operation: string, message?: string): Promise<void> {
  const settings = settingsVersion();
  const [key, outcome] = [`${plugin} ${operation}`, `${settings} ${message !== undefined}`];
  const last = noted.get(key);
  if (last?.outcome === outcome && Date.now() - last.at < REPEAT_MS) return;
  noted.set(key, { outcome, at: Date.now() });
  const statement =
    message === undefined
      ? env.DB.prepare('DELETE FROM plugin_failures WHERE plugin = ? AND operation = ?').bind(
          plugin,
          operation,
        )
      : env.DB.prepare('INSERT OR REPLACE INTO plugin_failures VALUES (?, ?, ?, ?)').bind(
          plugin,
          operation,
          settings,
          message,
        );
  await statement.run().catch((error: unknown) => console.error(error));
}

/** Makes the next failure of this kind count as news, however soon it follows the last. */
export const expectOutcome = (plugin: string, operation: string) => noted.delete(`${plugin} ${operation}`);

/** Switching a plugin off and on restores the same settings, under which its old failures would stand again. */
export async function forgetFailures(plugin: string): Promise<void> {
  for (const key of noted.keys()) if (key.startsWith(`${plugin} `)) noted.delete(key);
  await env.DB.prepare('DELETE FROM plugin_failures WHERE plugin = ?').bind(plugin).run();
}

/** By plugin, one of the failures that stand under the present settings. */
export async function standingFailures(): Promise<Map<string, string>> {
  const query = env.DB.prepare('SELECT plugin, message FROM plugin_failures WHERE settings = ?');
  return new Map(await query.bind(settingsVersion()).raw<[string, string]>());
}
