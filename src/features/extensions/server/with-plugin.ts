import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { pluginId, readPluginSettings } from '../../../lib/catalog/plugin-settings.ts';
import { isMapping } from '../../../lib/document/frontmatter/types.ts';
import { readJsonSettings } from '../../../lib/document/json-settings.ts';
import { HttpError } from '../../../lib/platform/http/http-error.ts';

const refusal = (cause: string) =>
  new HttpError(409, 'unreadable_plugins', `Edit data/plugins.json by hand, then try again. ${cause}`);

const bytesOf = (text: string) => new TextEncoder().encode(text);

/** A new key goes first in its object, spaced like what follows. The library's own insertion would reformat lines. */
export function withValue(text: string, path: string[], json: string): string {
  const tree = parseTree(text, [], { allowTrailingComma: true })!;
  const old = findNodeAtLocation(tree, path);
  if (old) return text.slice(0, old.offset) + json + text.slice(old.offset + old.length);
  const { offset, children = [] } = findNodeAtLocation(tree, path.slice(0, -1))!;
  const [before, after] = [text.slice(0, offset + 1), text.slice(offset + 1)];
  const property = `${JSON.stringify(path.at(-1))}: ${json}`;
  if (children.length === 0) return `${before} ${property} ${after}`;
  return `${before}${/^\s*/.exec(after)![0]}${property},${after}`;
}

/** The text of `data/plugins.json` with one plugin switched. Its comments, capabilities and config stay. */
export function withPlugin(text: string, id: string, enabled: boolean): string {
  const { data, faults } = readJsonSettings(bytesOf(text), 'It');
  if (faults[0]) throw refusal(`It cannot be read at line ${faults[0].line}.`);
  const name = Object.keys(data).findLast((key) => pluginId(key) === id);
  const setting = name === undefined ? undefined : data[name];
  const path = [name ?? id];
  if (isMapping(setting))
    path.push(Object.keys(setting).findLast((key) => key.trim().toLowerCase() === 'enabled') ?? 'enabled');
  const result = withValue(text.trim() ? text : '{}\n', path, String(enabled));
  const after = readPluginSettings(bytesOf(result));
  if (after.plugins[id]?.enabled === enabled) return result;
  // The edit reaches the first of two equal keys, and the reader takes the last.
  const fault = after.faults.find(({ message }) => message.includes(`"${name}"`));
  throw refusal(fault?.message ?? `It names "${name}", or its "enabled", twice.`);
}
