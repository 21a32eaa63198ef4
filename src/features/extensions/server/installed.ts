import type { Seal } from '../../../lib/catalog/plugin-pin.ts';
import type { Capability, PluginSetting } from '../../../lib/catalog/plugin-settings.ts';
import type { PageIcon } from '../../../lib/platform/page-icons.ts';
import type { Facilities } from './contracts/facilities.ts';
import type { Restricted } from './contracts/restricted.ts';
import type { Plugin } from './types.ts';

export interface PluginFlag {
  name: string;
  label: string;
  description: string;
  default: boolean;
  /** Routes that answer 403 while it is off. */
  paths?: string[];
}

/** A page of the admin, as a plugin's manifest has it. */
export interface PluginPage extends Restricted {
  /** Below the plugin's own address. */
  path: string;
  label: string;
  component: string;
  /** The sidebar's heading that it is listed under. */
  group: string;
  icon?: PageIcon;
}

/** A plugin bundled by itself, for the sandbox. */
export interface SandboxCode {
  hash: string;
  server: string;
  frame?: { script: string; css: string };
}

/** A plugin that the build found. It has `load` or, if the build's settings sandboxed it, `sandbox`; never both. */
export interface InstalledPlugin {
  id: string;
  /** Its package's name, or its folder. */
  origin: string;
  seal?: Seal;
  builtIn?: boolean;
  /** It is on, and allowed these, until `data/plugins.json` says otherwise. */
  allowByDefault?: Capability[];
  flags: Record<string, Omit<PluginFlag, 'name'>>;
  pages?: PluginPage[];
  load?(): Promise<{ default?: Plugin }>;
  sandbox?(): Promise<{ default: SandboxCode }>;
}

export interface Grant {
  id: string;
  granted: Capability[];
  sandboxed: boolean;
}

/** What only the Worker can give a plugin. */
export interface Runtime {
  facilities(): Promise<(grant: Grant) => Facilities>;
  sandboxed(id: string, code: SandboxCode, setting: PluginSetting): Promise<Plugin>;
}

/** Release 0.1.0 had no names for these, so a list written for it never meant to withhold them from a built-in plugin. */
const SINCE_ADDED: Capability[] = ['routes', 'content', 'drafts'];

/** A plugin's setting, from its defaults and what `data/plugins.json` says. */
export function inForce(defaults: Capability[] | undefined, given: PluginSetting | undefined): PluginSetting {
  const setting = { enabled: Boolean(defaults), ...(defaults && { allow: defaults }), ...given };
  const { allow, sandboxed } = setting;
  if (!allow?.length) return setting;
  // Middleware and adapters stand between Orrery and every file, which no sandbox could make safe.
  if (sandboxed) return { ...setting, allow: allow.filter((capability) => capability !== 'storage') };
  return {
    ...setting,
    allow: [...new Set([...allow, ...SINCE_ADDED.filter((one) => defaults?.includes(one))])],
  };
}
