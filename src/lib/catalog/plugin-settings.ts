import { isMapping } from '../document/frontmatter/types.ts';
import { readJsonSettings } from '../document/json-settings.ts';
import { lineAt } from '../document/document-error.ts';
import { faultOf, type Fault } from '../document/read-entry.ts';
import { asFlag } from '../document/synonyms.ts';
import { readPin, type Pin } from './plugin-pin.ts';
import type { Unread } from './settings-files.ts';

export const PLUGINS_FILE = 'data/plugins.json';

export const CAPABILITIES = [
  'storage',
  'transformation',
  'validation',
  'ui',
  'workflow',
  'command',
  'routes',
  'content',
  'drafts',
] as const;

export type Capability = (typeof CAPABILITIES)[number];

/** What the site says about one plugin. */
export interface PluginSetting {
  enabled: boolean;
  allow?: Capability[];
  config?: unknown;
  /** It runs in an isolate of its own, or not at all. */
  sandboxed?: boolean;
  /** What it may call from the sandbox: "api.example.org", "*.example.org" or "example.org:8443". */
  hosts?: string[];
  pin?: Pin;
}

const KEYS = ['enabled', 'allow', 'config', 'sandboxed', 'hosts', 'pin'];

/** By plugin id. */
export type PluginSettings = Record<string, PluginSetting>;

/** "@acme/orrery-plugin-glossary" → "glossary". */
export function pluginId(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/^(?:@[^/]+\/)?orrery-plugin-/, '');
}

/** Reads `data/plugins.json`. A plugin whose entry is faulty stays off; the others still count. */
export function readPluginSettings(bytes: Uint8Array): {
  plugins: PluginSettings;
  faults: Fault[];
  unread?: Unread;
} {
  const { text, data, faults, broken } = readJsonSettings(bytes, 'The plugin settings');
  const entries = Object.entries(data).map(([name, value]): [string, PluginSetting] => {
    try {
      return [pluginId(name), readSetting(value)];
    } catch (error) {
      const line = lineAt(text, Math.max(text.indexOf(JSON.stringify(name)), 0));
      faults.push({ severity: 'error', line, message: `Plugin "${name}" is off: ${faultOf(error).message}` });
      return [pluginId(name), { enabled: false }];
    }
  });
  return { plugins: Object.fromEntries(entries), faults, ...(broken && { unread: 'all' }) };
}

function readSetting(value: unknown): PluginSetting {
  const fields = isMapping(value) ? value : { enabled: value };
  const known = Object.entries(fields).map(([key, field]) => [key.trim().toLowerCase(), field] as const);
  const stray = known.find(([key]) => !KEYS.includes(key));
  if (stray) throw new Error(`"${stray[0]}" is not a setting. Choose from ${KEYS.join(', ')}.`);
  const { enabled = true, allow, config, sandboxed, hosts, pin } = Object.fromEntries(known);
  return {
    enabled: readFlag('enabled', enabled),
    ...(allow != null && { allow: readList('allow', allow, '["ui", "command"]').map(readCapability) }),
    ...(config != null && { config }),
    ...(sandboxed !== undefined && { sandboxed: readFlag('sandboxed', sandboxed) }),
    ...(hosts != null && { hosts: readList('hosts', hosts, '["api.example.org"]').map(readHost) }),
    ...(pin !== undefined && { pin: readPin(pin) }),
  };
}

function readFlag(key: string, value: unknown): boolean {
  const flag = asFlag(String(value));
  if (flag === undefined) throw new Error(`"${key}" must be true or false.`);
  return flag;
}

function readList(key: string, value: unknown, example: string): string[] {
  const items = typeof value === 'string' ? value.split(/[\s,]+/).filter(Boolean) : value;
  if (!Array.isArray(items)) throw new Error(`"${key}" must be a list, such as ${example}.`);
  return items.map((item) => String(item).trim());
}

function readCapability(name: string): Capability {
  const capability = CAPABILITIES.find((known) => known === name.toLowerCase());
  if (capability) return capability;
  throw new Error(`${JSON.stringify(name)} is not a capability. Choose from ${CAPABILITIES.join(', ')}.`);
}

/** "https://API.example.org/" → "api.example.org". A path is refused, since it would not limit anything. */
export function readHost(given: string): string {
  const [, wildcard = '', rest = ''] = /^(?:https?:\/\/)?(\*\.)?([^/*?#@\s]+)\/?$/i.exec(given) ?? [];
  const url = URL.canParse(`https://${rest}`) ? new URL(`https://${rest}`) : undefined;
  if (url && (!wildcard || url.hostname.includes('.'))) return wildcard + url.host;
  throw new Error(`${JSON.stringify(given)} is not a host, such as "api.example.org" or "*.example.org".`);
}
