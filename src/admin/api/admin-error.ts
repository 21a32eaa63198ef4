/** A request that failed. `status` is 0, and `code` "network", when no answer came. */
export class AdminError extends Error {
  override readonly name = 'AdminError';
  readonly status: number;
  readonly code: string;
  readonly details: unknown;

  constructor(status: number, code: string, message: string, details?: unknown) {
    super(message);
    this.status = status;
    this.code = code;
    this.details = details;
  }

  static network(): AdminError {
    return new AdminError(
      0,
      'network',
      'The site could not be reached. Check your connection and try again.',
    );
  }

  /** A proxy in front of the site may answer with anything, so the body need not be Orrery's. */
  static fromAnswer(status: number, body: string): AdminError {
    try {
      const { code, message, details } = (JSON.parse(body) as { error: Record<string, unknown> }).error;
      if (typeof code === 'string' && typeof message === 'string')
        return new AdminError(status, code, message, details);
    } catch {
      // Reported below.
    }
    return new AdminError(
      status,
      'unexpected_answer',
      `The site gave an unexpected answer (HTTP ${status}). Try again in a moment.`,
    );
  }
}

/** The message for each field, where that is why a request was refused. */
export function fieldErrorsOf(error: unknown): Record<string, string> | undefined {
  if (!(error instanceof AdminError) || error.code !== 'validation') return undefined;
  return (error.details as { fields?: Record<string, string> } | undefined)?.fields;
}
