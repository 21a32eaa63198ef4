import { edit } from '../editorial/edit.ts';
import { createRequest, frontmatterRequest, reviewRequest, updateRequest } from '../editorial/requests.ts';
import { defineTool } from './tool.ts';

export const WRITE_TOOLS = [
  defineTool({
    name: 'create_entry',
    description:
      'Create an entry. `frontmatter` needs a title. It is a draft unless `frontmatter.draft` is false.',
    effect: 'add',
    input: createRequest.omit({ raw: true }),
    run: (input, user) =>
      edit(
        'createEntry',
        { ...input, frontmatter: { ...input.frontmatter, draft: input.frontmatter.draft ?? true } },
        user,
      ),
  }),
  defineTool({
    name: 'update_entry',
    description:
      "Replace an entry's whole file, front matter included. What others changed since `baseSha` is merged in; if they changed the same lines, nothing is saved.",
    effect: 'change',
    // The API lets a token overwrite blindly. An agent works beside people, so it must say what it read.
    input: updateRequest.extend({
      baseSha: updateRequest.shape.baseSha.unwrap().describe('The `sha` from read_entry.'),
    }),
    run: (input, user) => edit('updateEntry', input, user),
  }),
  defineTool({
    name: 'update_frontmatter',
    description:
      'Change some front-matter keys and leave every other byte. `draft: false` publishes the entry.',
    effect: 'change',
    input: frontmatterRequest,
    run: async ({ frontmatter, ...entry }, user) =>
      (await edit('patchEntries', { entries: [entry], frontmatter }, user))[0]!,
  }),
  defineTool({
    name: 'review_entry',
    description:
      "Record a review in the name of the token's owner: approve an entry, or mark it as needing work, with notes.",
    effect: 'change',
    input: reviewRequest,
    run: async ({ collection, slug, path, ...review }, user) =>
      (await edit('patchEntries', { entries: [{ collection, slug, path }], review }, user))[0]!,
  }),
];
