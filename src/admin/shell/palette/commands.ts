import { FilePlus, GitBranch, Play } from 'lucide-react';
import { hasRole } from '../../../lib/platform/user.ts';
import type { Collection } from '../../../lib/document/collection.ts';
import { api, refreshSoon } from '../../api/index.ts';
import type { SessionUser } from '../../api/session.ts';
import { syncGithub } from '../github-sync.ts';
import { confirm, toast, toastError } from '../../ui/index.ts';
import { runCommandWithToast } from '../commands/run-command.ts';
import type { Item } from './use-items.ts';

export interface PluginCommand {
  id: string;
  title: string;
  phrase: string;
}

const NEW_ENTRIES = new Map([
  ['posts', ['/new post', 'New post']],
  ['journal', ['/new journal', 'New journal entry']],
  ['pages', ['/new page', 'New page']],
]);

function command(phrase: string, title: string, icon: Item['icon'], run: () => void): Item {
  return { id: `command:${phrase}`, phrase, title, keywords: '', icon, hint: phrase, run };
}

export function builtInCommands(
  user: SessionUser,
  collections: Pick<Collection, 'name' | 'label'>[],
): Item[] {
  if (!hasRole(user, 'contributor')) return [];
  const commands = collections.map(({ name, label }) => {
    const [phrase = `/new ${name.toLowerCase()}`, title = `New entry in ${label}`] =
      NEW_ENTRIES.get(name) ?? [];
    return command(phrase, title, FilePlus, () => location.assign(`/admin/edit?new=${name}`));
  });
  if (hasRole(user, 'admin'))
    commands.push(command('/sync github', 'Sync with GitHub', GitBranch, syncGithub));
  return commands;
}

export function pluginCommand(offered: PluginCommand): Item {
  return command(offered.phrase, offered.title, Play, () => void runCommandWithToast(offered));
}

/** It changes the model for everyone, and a slip of the finger is easy here, so it asks first. */
export async function chooseModel(model: string): Promise<void> {
  if (
    !(await confirm({
      title: `Use ${model}?`,
      message: 'The content lab and the pipeline will use it, for every editor.',
      confirmLabel: 'Use this model',
    }))
  )
    return;
  try {
    await api.put('/api/admin/ai/model', { json: { model } });
    toast({ level: 'success', title: `The model is now ${model}` });
    refreshSoon('/api/admin/ai/status');
  } catch (error) {
    toastError('The model was not changed', error);
  }
}
