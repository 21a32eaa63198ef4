import * as z from 'zod';
import { loadPipeline } from '../../transcripts/server/index.ts';
import { checkOneFrontmatter, edit, openEntry } from '../../editor/server/index.ts';
import {
  createRequest,
  entryRef,
  frontmatterRequest,
  reviewRequest,
  updateRequest,
  type Written,
} from '../../editor/index.ts';
import { getCatalog, getPublished } from '../../../lib/content-api.ts';
import { entryUrl } from '../../../lib/document/address.ts';
import { dayOf } from '../../../lib/document/date/time-zone.ts';
import { describeEntry } from '../../../lib/document/entry-meta.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';
import { MAX_UPLOAD, targetSchema } from '../../transcripts/index.ts';
import { defineTool } from './tool.ts';
import { hasRole } from '../../../lib/platform/user.ts';

/** An agent reads a sentence more surely than a flag, and passes it on to its user. */
function inWords<Answer extends Pick<Written, 'url' | 'public' | 'warnings'>>(answer: Answer) {
  const state = answer.public
    ? `Saved. The entry is public: anyone can read it at ${answer.url}.`
    : 'Saved. The entry is not public: it is hidden from readers.';
  const warnings = answer.warnings.map(({ message }) => `Warning: ${message}`);
  return { summary: [state, ...warnings].join(' '), ...answer };
}

/** A draft of today, as in the editor. A page has no date, and one under another key or in the slug stands. */
function withDefaults({ collection, slug, frontmatter }: Omit<z.output<typeof createRequest>, 'raw'>) {
  const { collections, site } = getCatalog();
  const isDated = describeEntry({ collection, slug }, { frontmatter, body: '' }).meta.pubDate !== undefined;
  const needsDate = !isDated && !frontmatter.pubDate && collections.get(collection)?.look !== 'page';
  return {
    ...frontmatter,
    ...(needsDate && { pubDate: dayOf(new Date().toISOString(), site.timeZone) }),
    draft: frontmatter.draft ?? true,
  };
}

export const WRITE_TOOLS = [
  defineTool({
    name: 'create_entry',
    description:
      'Create an entry. `frontmatter` needs a title. It is dated today unless `frontmatter.pubDate` says otherwise, and is a draft unless `frontmatter.draft` is false. `content` is only the body, with no front matter.',
    effect: 'add',
    input: createRequest.omit({ raw: true }),
    run: (input, user) =>
      edit((desk) => desk.createEntry({ ...input, frontmatter: withDefaults(input) }, user)).then(inWords),
  }),
  defineTool({
    name: 'update_entry',
    description:
      "Replace an entry's whole file. Unlike in create_entry, `content` must start with the front matter, as read_entry gives it. What others changed since `baseSha` is merged in; if they changed the same lines, nothing is saved.",
    effect: 'change',
    // The API lets a token overwrite blindly. An agent works beside people, so it must say what it read.
    input: updateRequest.extend({
      baseSha: updateRequest.shape.baseSha.unwrap().describe('The `sha` from read_entry.'),
    }),
    async run(input, user) {
      await checkOneFrontmatter(input.content, async () => (await openEntry(input, user)).content);
      return inWords(await edit((desk) => desk.updateEntry(input, user)));
    },
  }),
  defineTool({
    name: 'update_frontmatter',
    description:
      'Change some front-matter keys and leave every other byte. `draft: false` publishes the entry.',
    effect: 'change',
    input: frontmatterRequest,
    run: async ({ frontmatter, ...entry }, user) =>
      inWords((await edit((desk) => desk.patchEntries({ entries: [entry], frontmatter }, user)))[0]!),
  }),
  defineTool({
    name: 'review_entry',
    description:
      "Record a review in the name of the token's owner: approve an entry, or mark it as needing work, with notes.",
    effect: 'change',
    input: reviewRequest,
    run: async ({ collection, slug, path, baseSha, ...review }, user) =>
      inWords(
        (
          await edit((desk) =>
            desk.patchEntries({ entries: [{ collection, slug, path, baseSha }], review }, user),
          )
        )[0]!,
      ),
  }),
  defineTool({
    name: 'request_review',
    description:
      'Put an entry in the review queue, and tell the reviewers. It is how a contributor gets published.',
    effect: 'change',
    input: entryRef,
    run: (input, user) => edit((desk) => desk.requestReview(input, user)).then(inWords),
  }),
  defineTool({
    name: 'run_pipeline',
    description:
      'Turn a chat, a coding session or captions into a draft, with secrets removed. It may take minutes.',
    effect: 'add',
    input: z.object({
      transcript: z.string().min(1).describe('The text of the export or log.'),
      target: targetSchema,
      conversation: z
        .string()
        .optional()
        .describe('Of an export with several: its title, or its number from 1.'),
    }),
    async run({ transcript, ...options }, user) {
      if (!hasRole(user, 'member'))
        throw new HttpError(403, 'forbidden', 'A contributor cannot use the pipeline.');
      const { bytes, label } = MAX_UPLOAD;
      if (new Blob([transcript]).size > bytes)
        throw new HttpError(413, 'too_large', `The transcript is over the limit of ${label}.`);
      const { runPipeline } = await loadPipeline();
      const draft = await runPipeline({ source: transcript, ...options }, user);
      const isPublic = getPublished().entry(draft) !== undefined;
      return inWords({
        ...draft,
        url: getPublished().catalog.entry(draft)?.url ?? entryUrl(draft),
        public: isPublic,
        warnings: [],
      });
    },
  }),
];
