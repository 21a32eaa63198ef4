import type { Command } from 'commander';
import { connectCloudflare } from '../../ops/cloudflare/client.ts';
import { rethrowExplained } from '../../ops/cloudflare/errors.ts';
import {
  addRoute,
  listRoutes,
  removeRoute,
  type RouteOptions,
} from '../../ops/cloudflare/hostname-routes.ts';
import { PRODUCTION_FILE, readSettings } from '../../ops/settings.ts';
import { action } from '../action.ts';
import { columns } from '../columns.ts';

const connect = () => connectCloudflare(readSettings(PRODUCTION_FILE));

export default function (route: Command): void {
  const list = route.command('list', { isDefault: true }).description('list the routes');
  action<RouteOptions>(list.option('--tunnel <name>', "only this tunnel's"), async ({ options }) => {
    const routes = await listRoutes(connect(), options).catch(rethrowExplained);
    const rows = routes.map((row) => [
      row.hostname ?? '',
      row.tunnel_name ?? row.tunnel_id ?? '',
      row.comment ?? '',
    ]);
    const text = rows.length ? columns([['HOSTNAME', 'TUNNEL', 'COMMENT'], ...rows]) : 'There are no routes.';
    return { data: { routes }, text };
  });

  const add = route
    .command('add')
    .description("send enrolled devices' traffic for a hostname out through a tunnel")
    .argument('<hostname>')
    .requiredOption('--tunnel <name>', "the tunnel's name or id")
    .option('--comment <text>', 'a note to keep with the route');
  action<RouteOptions>(add, async ({ args: [hostname = ''], options, dryRun }) => {
    const data = await addRoute(connect(), hostname, options, dryRun).catch(rethrowExplained);
    const verb = data.changed ? 'now leaves' : 'id' in data.route ? 'already leaves' : 'would leave';
    return { data, text: `${hostname} ${verb} through ${options.tunnel}.` };
  });

  const remove = route.command('remove').description("remove a hostname's route").argument('<hostname>');
  action(remove, async ({ args: [hostname = ''], dryRun }) => {
    const data = await removeRoute(connect(), hostname, dryRun).catch(rethrowExplained);
    return { data, text: `${dryRun ? 'Would remove' : 'Removed'} the route for ${hostname}.` };
  });
}
