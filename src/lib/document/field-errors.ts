import type * as z from 'zod';

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Zod's commonest messages, reworded for people. A schema's own message still wins. */
export const plainMessages: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined) return 'This is required.';
  if (issue.code === 'invalid_type') return `This must be ${KINDS[issue.expected] ?? issue.expected}.`;
  if (issue.code === 'invalid_value') return `This must be one of: ${issue.values.join(', ')}.`;
  if (issue.code === 'too_small' && issue.minimum === 1 && issue.origin !== 'number')
    return 'This cannot be empty.';
  if (issue.code === 'too_small' && issue.origin === 'number' && issue.inclusive)
    return `This must be at least ${issue.minimum}.`;
  if (issue.code === 'too_big' && issue.origin === 'number' && issue.inclusive)
    return `This can be at most ${issue.maximum}.`;
  if (issue.code === 'too_big' && issue.origin === 'string')
    return `This can be at most ${issue.maximum} characters long.`;
  return undefined;
};

/** The first message for each field, and one sentence that holds them all. */
export function fieldErrors({ issues }: z.ZodError): { message: string; fields: Record<string, string> } {
  const messages = new Map<string, string>();
  for (const { path, message } of issues.slice(0, 50)) {
    const field = path.filter((part) => typeof part === 'string').join('.') || 'body';
    if (!messages.has(field)) messages.set(field, message);
  }
  const message = [...messages].map(([field, text]) => `${field}: ${text}`).join(' ');
  return { message, fields: Object.fromEntries(messages) };
}
