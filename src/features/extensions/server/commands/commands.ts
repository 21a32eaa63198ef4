import type { User } from '../../../../lib/platform/user.ts';
import { getCatalog } from '../../../../lib/content-api.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';
import { accessOf } from '../access.ts';
import type { CommandResult } from '../contracts/command.ts';
import { blaming } from '../failure.ts';
import { sitePlugins } from '../site-plugins.ts';
import { formOf } from './form.ts';

export async function listCommands(user: User, only?: string) {
  const [commands, mayUse] = await Promise.all([sitePlugins().extensions('command'), accessOf(user)]);
  return commands
    .filter(({ plugin, extension }) => (only ?? plugin) === plugin && mayUse(extension))
    .map(({ extension }) => {
      const { id, title, phrase } = extension;
      return { id, title, phrase, form: formOf(extension) };
    });
}

/** A command that the user may run. With `only`, it must be that plugin's. */
export async function findCommand(id: string, user: User, only?: string) {
  const registry = await sitePlugins().registryFor('command');
  const found = registry?.extensions('command').find(({ extension }) => extension.id === id);
  if (!registry || !found || (only ?? found.plugin) !== found.plugin)
    throw new HttpError(404, 'not_found', `There is no command "${id}".`);
  if (!(await accessOf(user))(found.extension))
    throw new HttpError(
      403,
      'forbidden',
      `The command "${id}" is switched off, or is not open to your role.`,
    );
  const { plugin, extension } = found;
  async function run(input: unknown): Promise<CommandResult> {
    const context = { user, catalog: getCatalog() };
    return (
      (await blaming(plugin, () => registry!.executeCommand(id, input, context))) ?? { message: 'Done.' }
    );
  }
  return { plugin, title: extension.title, run };
}
