import { existsSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { withValue } from '../../src/features/extensions/server/with-plugin.ts';
import {
  pluginId,
  PLUGINS_FILE,
  readPluginSettings,
  type PluginSetting,
} from '../../src/lib/catalog/plugin-settings.ts';
import { decodeText } from '../../src/lib/document/encoding.ts';
import { isMapping } from '../../src/lib/document/frontmatter/types.ts';
import { readJsonSettings } from '../../src/lib/document/json-settings.ts';
import { usualLineEnd } from '../../src/lib/document/lines.ts';
import { encodeLike } from '../../src/lib/document/patch/encode-like.ts';
import { CliError } from '../io/exit.ts';

const refusal = (cause: string) => new CliError(`Mend ${PLUGINS_FILE} first. ${cause}`, 'not_configured');

const oneLine = (value: unknown) =>
  JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n\s*|\n\s*(?=\])/g, '')
    .replace(/\n\s*/g, ' ');

/** The file's bytes and what they say of one plugin. A fault there is refused, since it may hide a pin. */
export function readEntry(file: string, id: string): { bytes: Uint8Array; setting?: PluginSetting } {
  const bytes = existsSync(file) ? readFileSync(file) : Buffer.of();
  const { plugins, faults, unread } = readPluginSettings(bytes);
  const fault = faults.find(({ message }) => unread || pluginId(/"(.*?)"/.exec(message)?.[1] ?? '') === id);
  if (fault) throw refusal(`Line ${fault.line}: ${fault.message}`);
  return { bytes, setting: Object.hasOwn(plugins, id) ? plugins[id] : undefined };
}

/** Sets these keys of one plugin's entry. Its config, the other entries, comments and the encoding all stay. */
export function withEntry(bytes: Uint8Array, id: string, changes: PluginSetting): Uint8Array {
  const { text: old, data, broken } = readJsonSettings(bytes, 'It');
  if (broken) throw refusal('It cannot be read.');
  const name = Object.keys(data).findLast((key) => pluginId(key) === id);
  const entry = name === undefined ? undefined : data[name];
  const [eol, indent = '  '] = [usualLineEnd(old), /^[ \t]+(?=")/m.exec(old)?.[0]];
  const fields = Object.entries(changes).map(
    ([key, value]) => `${indent.repeat(2)}"${key}": ${oneLine(value)}`,
  );
  const block = `{${eol}${fields.join(`,${eol}`)}${eol}${indent}}`;

  let text = old;
  if (isMapping(entry)) {
    for (const [key, value] of Object.entries(changes).toReversed()) {
      const written = Object.keys(entry).findLast((other) => other.trim().toLowerCase() === key);
      text = withValue(text, [name!, written ?? key], oneLine(value));
    }
  } else if (/^\s*(?:\{\s*\}\s*)?$/.test(old)) text = `{${eol}${indent}"${id}": ${block}${eol}}${eol}`;
  else text = withValue(old, [name ?? id], /[\r\n]/.test(old.trim()) ? block : oneLine(changes));

  const result = encodeLike(text, decodeText(bytes), bytes);
  const after = readPluginSettings(result).plugins[id];
  // The edit reaches the first of two equal keys, and the reader takes the last.
  if (!isDeepStrictEqual(after, { ...after, ...changes }))
    throw refusal(`It names "${name}", or a key of it, twice.`);
  return result;
}
