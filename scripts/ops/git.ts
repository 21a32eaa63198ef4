import { runProgram, type ProgramOptions } from './run-program.ts';

/** Runs git, which may never stop to ask for a password. */
export const git = (args: string[], options: ProgramOptions) =>
  runProgram('git', args, { ...options, env: { ...process.env, GIT_TERMINAL_PROMPT: '0' } });

/** The full id of the commit that a name stands for. Undefined if there is none, or no repository. */
export const resolveCommit = (cwd: string, name: string) =>
  git(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`], { cwd }).then(
    (output) => output.trim(),
    () => undefined,
  );
