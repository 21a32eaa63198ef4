import type { Command } from 'commander';
import { examine } from '../../ops/doctor/examine.ts';
import { settingsFor, siteUrl, withSiteOptions, type SiteOptions } from '../../ops/site-client.ts';
import { action } from '../action.ts';
import { columns } from '../columns.ts';

export default function (command: Command): void {
  action<SiteOptions>(withSiteOptions(command), async ({ options, progress }) => {
    const settings = settingsFor(options);
    const checks = await examine(settings, siteUrl(settings, options), progress);
    const rows = checks.flatMap(({ name, status, message, fix }) => [
      [status === 'fault' ? 'FAULT' : status, name, message],
      ...(fix ? [['', '', `→ ${fix}`]] : []),
    ]);
    const failed = checks.some(({ status }) => status === 'fault');
    return { data: { ok: !failed, checks }, text: columns(rows), failed };
  });
}
