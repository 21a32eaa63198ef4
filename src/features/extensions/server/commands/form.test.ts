import { expect, test } from 'vitest';
import * as z from 'zod';
import { formOf } from './form.ts';

test('a command that can run with no input has no form', () => {
  expect(formOf({})).toBeUndefined();
  expect(formOf({ input: z.object({ after: z.string() }).nullish() })).toBeUndefined();
});

test("the form has a field for each key of the command's input", () => {
  const input = z.object({
    olderThan: z.iso.date(),
    word: z.string().meta({ title: 'The word', description: 'One only.' }),
    most: z.int().default(5),
    tone: z.enum(['dry', 'warm']).nullish(),
    dry_run: z.boolean(),
    tags: z.array(z.string()),
    extra: z.record(z.string(), z.number()).optional(),
  });
  expect(formOf({ input })).toEqual([
    { name: 'olderThan', label: 'Older than', type: 'date', required: true },
    { name: 'word', label: 'The word', hint: 'One only.', type: 'text', required: true },
    { name: 'most', label: 'Most', type: 'number', required: false, initial: 5 },
    { name: 'tone', label: 'Tone', type: 'choice', required: false, choices: ['dry', 'warm'] },
    { name: 'dry_run', label: 'Dry run', type: 'switch', required: true },
    { name: 'tags', label: 'Tags', type: 'list', required: true },
    { name: 'extra', label: 'Extra', type: 'json', required: false },
  ]);
});

test('an input that is no object is one field', () => {
  expect(formOf({ input: z.string() })).toEqual([{ name: '', label: 'Input', type: 'text', required: true }]);
});
