export const EXIT = { failed: 1, usage: 2, not_configured: 3, unreachable: 4, interrupted: 130 } as const;

export const EXIT_CODE_HELP = `
Exit codes:
  0    done
  1    it failed, or a check found a fault
  2    wrong arguments
  3    a setting is missing or wrong
  4    a server could not be reached
  130  interrupted`;

/** A failure that the user can mend. Its message says how, and is printed without a stack. */
export class CliError extends Error {
  override name = 'CliError';
  readonly code: keyof typeof EXIT;

  constructor(message: string, code: keyof typeof EXIT = 'failed') {
    super(message);
    this.code = code;
  }
}

export { messageOf } from '../../src/lib/document/message-of.ts';

/** What a command ends with. */
export interface Outcome {
  /** Printed with `--json`. */
  data: unknown;
  /** Printed otherwise. */
  text: string;
  /** Exit 1, though there is a result to print. */
  failed?: boolean;
}
