import type { Command } from 'commander';
import { draftCommand } from '../draft-command.ts';

export default function (command: Command) {
  draftCommand(command, 'journal');
}
