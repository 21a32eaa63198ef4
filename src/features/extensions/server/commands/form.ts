import * as z from 'zod';
import type { Command, FormField } from '../contracts/command.ts';

type Schema = z.core.JSONSchema.JSONSchema;

/** "olderThan" → "Older than". */
const inWords = (name: string) =>
  name
    .replace(/(?<=[a-z])[A-Z]|[_-]+(\w)/g, (whole, after?: string) => ` ${(after ?? whole).toLowerCase()}`)
    .replace(/^./, (first) => first.toUpperCase());

function typeOf({ type, format, items, enum: choices }: Schema): FormField['type'] {
  if (choices?.every((choice) => ['string', 'number'].includes(typeof choice))) return 'choice';
  if (type === 'string') return format === 'date' ? 'date' : 'text';
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'array' && (items as Schema | undefined)?.type === 'string') return 'list';
  return type === 'boolean' ? 'switch' : 'json';
}

function fieldOf(name: string, given: Schema, required: boolean): FormField {
  const ways = given.anyOf?.filter(({ type }) => type !== 'null');
  const schema = ways?.length === 1 ? { ...ways[0], ...given } : given;
  const type = typeOf(schema);
  return {
    name,
    label: schema.title ?? (inWords(name) || 'Input'),
    hint: schema.description,
    type,
    required,
    choices: type === 'choice' ? (schema.enum as FormField['choices']) : undefined,
    initial: schema.default,
  };
}

/** What to ask for before a command runs. Undefined if it runs with no input. */
export function formOf({ form, input }: Pick<Command, 'form' | 'input'>): FormField[] | undefined {
  if (form || !input || input.safeParse(undefined).success) return form;
  const schema = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });
  if (schema.type !== 'object' || !schema.properties) return [fieldOf('', schema, true)];
  return Object.entries(schema.properties).map(([name, field]) =>
    fieldOf(name, field as Schema, schema.required?.includes(name) ?? false),
  );
}
