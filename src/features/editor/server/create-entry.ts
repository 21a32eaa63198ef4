import type * as z from 'zod';
import { ContentConflictError } from '../../../lib/store/errors.ts';
import type { Address } from '../../../lib/document/address.ts';
import { readDocument } from '../../../lib/document/read-document.ts';
import { newDocument } from '../../../lib/document/patch/new-document.ts';
import { readEntry } from '../../../lib/document/read-entry.ts';
import { answerFor } from './answers.ts';
import { checkFields, checkNesting, checkSize, formatError, onDocument, textOf } from './checks.ts';
import { keepOthersHidden, reachWith } from './exposure.ts';
import { takeoverWarnings } from './former-address.ts';
import { checkSlug, listCollection, slugTaker } from './locate.ts';
import { checkBodyHoldsNothing, checkBodyIsBody } from './lost-frontmatter.ts';
import type { createRequest, Written } from './requests.ts';
import { nameOf, type Writer } from './writer.ts';
import { hasRole } from '../../../lib/platform/user.ts';

export function slugIsTaken({ collection, slug }: Address, path: string): ContentConflictError {
  return new ContentConflictError(
    `The slug "${slug}" is taken in ${collection}, by ${path}. Choose another.`,
    { code: 'exists' },
  );
}

export async function createEntry(
  input: z.input<typeof createRequest>,
  { catalog, commit, user }: Writer,
): Promise<Written> {
  const { collection, frontmatter = {}, content = '', raw } = input;
  const wanted = input.slug.normalize();
  checkSlug(wanted, 'slug');
  checkFields(
    catalog,
    collection,
    raw === undefined ? frontmatter : onDocument(() => readDocument(raw).frontmatter),
  );
  const data = new TextEncoder().encode(raw ?? onDocument(() => newDocument(frontmatter, content)));
  checkSize(data.length);
  const [fault] = readEntry({ collection, slug: wanted }, data).faults;
  // A draft's whole file given as the body is a fault too, but this says better what to do.
  if (fault && raw === undefined) checkBodyHoldsNothing(content);
  if (fault) throw formatError(fault);
  await checkNesting(textOf(data));

  const takerOf = slugTaker(await listCollection(input));
  let slug = wanted;
  for (let number = 2; input.uniqueSlug && takerOf({ collection, slug }); number++)
    slug = `${wanted}-${number}`;
  const taker = takerOf({ collection, slug });
  if (taker) throw slugIsTaken({ collection, slug }, taker);

  const path = `src/content/${collection}/${slug}.md`;
  if (raw === undefined && reachWith(catalog, path, data).from < Infinity) checkBodyHoldsNothing(content);
  if (raw === undefined) checkBodyIsBody(content);
  const edit = { type: 'write', path, data, expectedSha: null } as const;
  const { holds, warnings } = await keepOthersHidden(catalog, [edit]);
  // They name hidden entries.
  if (hasRole(user, 'member')) warnings.push(...takeoverWarnings({ collection, slug }));
  const { files } = await commit([edit, ...holds], `Create ${nameOf(path)}`);
  return answerFor({ ...files[0]!, data }, warnings);
}
