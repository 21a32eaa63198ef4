import { kindOf } from '../../../lib/catalog/file-record.ts';
import type { FileChange } from '../../../lib/desk/file-rows.ts';
import type { Commit, Participant } from '../../../lib/desk/participant.ts';
import { addressOf } from '../../../lib/document/address.ts';
import { decodeText } from '../../../lib/document/encoding.ts';
import { describeEntry } from '../../../lib/document/entry-meta.ts';
import type { ParsedDocument } from '../../../lib/document/parse-document.ts';
import { readDocument } from '../../../lib/document/read-document.ts';
import { ContentValidationError } from '../../../lib/store/errors.ts';
import { HOOK_SECONDS, inTime, messageOf } from './failure.ts';
import { sitePlugins } from './site-plugins.ts';
import { FAILURE_TABLES } from './storage-failures.ts';
import type { PendingEntry } from './types.ts';

/** The plugins' validators and change hooks. */
export const pluginHooks: Participant = {
  beforeCommit: validate,
  afterIndexing: runChangeHooks,
  tables: FAILURE_TABLES,
};

function readable(bytes: Uint8Array): ParsedDocument | undefined {
  try {
    return readDocument(decodeText(bytes).text);
  } catch {
    return undefined;
  }
}

/** Refuses an entry that a validator objects to, or could not check. Other files pass, as does a broken one. */
async function validate({ edits, user }: Commit): Promise<void> {
  for (const edit of edits) {
    if (edit.type === 'delete' || kindOf(edit.path) !== 'entry') continue;
    const validators = await sitePlugins().extensions('validator');
    const document = validators.length > 0 && readable(edit.data);
    if (!document) continue;
    const { path } = edit;
    const address = addressOf(path)!;
    const { frontmatter, body } = document;
    const draft = describeEntry(address, document).meta.draft ?? false;
    const entry: PendingEntry = { ...address, path, frontmatter, body, draft, user };
    const problems: { plugin: string; message: string }[] = [];
    for (const { plugin, extension: validator } of validators) {
      try {
        const messages = await inTime(() => validator({ ...entry }), HOOK_SECONDS, 'It did not answer');
        problems.push(...(messages ?? []).map((message) => ({ plugin, message })));
      } catch (error) {
        problems.push({ plugin, message: `Its check failed: ${messageOf(error)}` });
      }
    }
    if (problems.length === 0) continue;
    const reasons = problems.map(({ plugin, message }) => `${plugin}: ${message}`).join(' ');
    throw new ContentValidationError(`Nothing was saved. ${reasons}`, {
      uri: path,
      code: 'refused_by_plugin',
      details: { problems },
    });
  }
}

/** The change has already happened, so a hook's failure is only logged. */
async function runChangeHooks(changes: FileChange[]): Promise<void> {
  const hooks = changes.length > 0 ? await sitePlugins().extensions('changeHook') : [];
  if (hooks.length === 0) return;
  const files = changes.map(({ path, record, bytes, body }) => {
    const text = bytes && body !== undefined ? decodeText(bytes).text : undefined;
    return { path, sha: record?.sha ?? null, record, text };
  });
  for (const { plugin, extension: hook } of hooks) {
    await inTime(() => hook(files), HOOK_SECONDS, 'It did not finish').catch((error) => {
      console.error(`The change hook of plugin "${plugin}" failed: ${messageOf(error)}`);
    });
  }
}
