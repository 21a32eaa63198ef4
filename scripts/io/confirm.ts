import { createInterface } from 'node:readline/promises';
import { CliError } from './exit.ts';

export const hasTerminal = () => Boolean(process.stdin.isTTY && process.stderr.isTTY);

/** Undefined after Ctrl+C or Ctrl+D. */
async function answerTo(question: string, signal?: AbortSignal): Promise<string | undefined> {
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => lines.once('close', () => resolve(undefined)));
  try {
    return (await Promise.race([lines.question(`${question} `, { signal }), closed]))?.trim();
  } finally {
    lines.close();
  }
}

/** Asks on the terminal. With no terminal, or no clear yes, the answer is no. */
export async function confirm(question: string, signal?: AbortSignal): Promise<boolean> {
  return hasTerminal() && /^y(es)?$/i.test((await answerTo(`${question} [y/N]`, signal)) ?? '');
}

/** One of several questions, so that leaving it ends the command. */
export async function ask(question: string): Promise<string> {
  const answer = await answerTo(question).catch(() => undefined);
  if (answer === undefined) throw new CliError('\nInterrupted. Nothing was changed.', 'interrupted');
  return answer;
}
