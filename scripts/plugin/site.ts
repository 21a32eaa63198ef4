import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import orrery from '../../package.json' with { type: 'json' };
import { readDirectory, type Directory } from '../../src/features/extensions/server/directory/directory.ts';
import { UnreachableError } from '../../src/features/extensions/server/directory/download.ts';
import { readSetting, readSiteSettings, SITE_FILE } from '../../src/lib/catalog/site-settings.ts';
import { CliError, messageOf } from '../io/exit.ts';
import { LOCAL_FILE, readSettings } from '../ops/settings.ts';

export const DIRECTORY_OPTION = [
  '--directory <url>',
  `a directory's address (default: pluginDirectory in ${SITE_FILE}, else the built-in plugins)`,
] as const;

/** The folder that holds `data/`. Packages are always installed in this one. */
export const dataRoot = () => resolve(readSettings(LOCAL_FILE).values.SITE_ROOT || '.');

/** Under `npm run`, a path is meant from where that was typed. */
export const typedPath = (given: string) =>
  resolve((process.env.npm_lifecycle_event === 'orrery' && process.env.INIT_CWD) || '.', given);

export function rethrowDownload(error: unknown): never {
  throw new CliError(messageOf(error), error instanceof UnreachableError ? 'unreachable' : 'failed');
}

function directoryAddress(given: string | undefined): string | undefined {
  if (given !== undefined) {
    const { problem } = readSetting('pluginDirectory', given);
    if (problem) throw new CliError(`--directory ${problem}.`, 'usage');
    return given.trim();
  }
  const file = join(dataRoot(), SITE_FILE);
  if (!existsSync(file)) return undefined;
  const { site, faults, unread } = readSiteSettings(readFileSync(file));
  // Going on without the directory would skip its check of the signer.
  const fault = faults.find(
    ({ severity, message }) => severity === 'error' && (unread === 'all' || /directory/i.test(message)),
  );
  if (fault) throw new CliError(`${SITE_FILE}, line ${fault.line}: ${fault.message}`, 'not_configured');
  return site.pluginDirectory;
}

export const openDirectory = (given: string | undefined): Promise<Directory> =>
  readDirectory(directoryAddress(given), orrery.version).catch(rethrowDownload);
