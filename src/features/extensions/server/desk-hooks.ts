import { isPublic, type Entry } from '../../../lib/catalog/entry.ts';
import { kindOf } from '../../../lib/catalog/file-record.ts';
import { entryAsSaved } from '../../../lib/catalog/unsaved-entry.ts';
import { getCatalog } from '../../../lib/content-api.ts';
import type { FileChange } from '../../../lib/desk/file-rows.ts';
import type { Commit, EntryChange, Participant } from '../../../lib/desk/participant.ts';
import { addressOf } from '../../../lib/document/address.ts';
import { decodeText } from '../../../lib/document/encoding.ts';
import { describeEntry } from '../../../lib/document/entry-meta.ts';
import type { ParsedDocument } from '../../../lib/document/parse-document.ts';
import { readDocument } from '../../../lib/document/read-document.ts';
import { ContentValidationError } from '../../../lib/store/errors.ts';
import { HOOK_SECONDS, inTime, messageOf } from './failure.ts';
import { sitePlugins } from './site-plugins.ts';
import { FAILURE_TABLES } from './failure-log.ts';
import type { ChangedFile, PendingEntry } from './types.ts';

/** The plugins' validators and change hooks. */
export const pluginHooks: Participant = {
  beforeCommit: validate,
  afterIndexing: runChangeHooks,
  afterChange: tellOfWithdrawals,
  tables: FAILURE_TABLES,
};

function readable(bytes: Uint8Array): ParsedDocument | undefined {
  try {
    return readDocument(decodeText(bytes).text);
  } catch {
    return undefined;
  }
}

const isOpen = (entry: Entry | undefined) => entry !== undefined && isPublic(entry, Date.now());

/** Refuses an entry that a validator objects to, or could not check. Other files pass, as does a broken one. */
async function validate({ edits, user, catalog }: Commit): Promise<void> {
  for (const edit of edits) {
    if (edit.type === 'delete' || kindOf(edit.path) !== 'entry') continue;
    const host = sitePlugins();
    const validators = await host.extensions('validator');
    const document = validators.length > 0 && readable(edit.data);
    if (!document) continue;
    const { path } = edit;
    const address = addressOf(path)!;
    const { frontmatter, body } = document;
    const draft = describeEntry(address, document).meta.draft ?? false;
    const entry: PendingEntry = { ...address, path, frontmatter, body, draft, user };
    const problems: { plugin: string; message: string }[] = [];
    for (const { plugin, extension: validator } of validators) {
      if (!host.seesHidden(plugin) && !isOpen(entryAsSaved(catalog, path, edit.data).entry)) continue;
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
async function tellHooks(filesFor: (seesHidden: boolean) => ChangedFile[]): Promise<void> {
  const host = sitePlugins();
  for (const { plugin, extension: hook } of await host.extensions('changeHook')) {
    const files = filesFor(host.seesHidden(plugin));
    if (files.length === 0) continue;
    await inTime(() => hook(files), HOOK_SECONDS, 'It did not finish').catch((error) => {
      console.error(`The change hook of plugin "${plugin}" failed: ${messageOf(error)}`);
    });
  }
}

async function runChangeHooks(changes: FileChange[]): Promise<void> {
  const hooks = changes.length > 0 ? await sitePlugins().extensions('changeHook') : [];
  if (hooks.length === 0) return;
  const files = changes.map(({ path, record, bytes, body }) => {
    const text = bytes && body !== undefined ? decodeText(bytes).text : undefined;
    return { path, sha: record?.sha ?? null, record, text };
  });
  function isShown({ path, sha }: ChangedFile): boolean {
    const address = addressOf(path);
    const entry = address && getCatalog().entry(address);
    return entry?.path === path && entry.sha === sha && isOpen(entry);
  }
  await tellHooks((seesHidden) => (seesHidden ? files : files.filter(isShown)));
}

/** To a plugin that may not see hidden writing, an entry that is withdrawn, moved or deleted is simply gone. */
function tellOfWithdrawals(changes: EntryChange[]): Promise<void> | undefined {
  const gone = changes.flatMap(({ before, after }) =>
    isOpen(before) && !(isOpen(after) && after!.path === before!.path)
      ? { path: before!.path, sha: null }
      : [],
  );
  return gone.length > 0 ? tellHooks((seesHidden) => (seesHidden ? [] : gone)) : undefined;
}
