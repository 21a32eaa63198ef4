import type { Capability } from '../../../lib/catalog/plugin-settings.ts';

/** Each extension point, and the capability that opens it. */
export const CAPABILITY_OF = {
  adapter: 'storage',
  middleware: 'storage',
  processor: 'transformation',
  validator: 'validation',
  widget: 'ui',
  panel: 'ui',
  editorPanel: 'ui',
  route: 'routes',
  shortcode: 'transformation',
  styles: 'transformation',
  serviceKind: 'ui',
  changeHook: 'workflow',
  command: 'command',
} as const satisfies Record<string, Capability>;

export type ExtensionPoint = keyof typeof CAPABILITY_OF;

/** What an owner agrees to. Each completes "It may …". */
export const CAPABILITY_MEANINGS: Record<Capability, string> = {
  storage: 'see and change every file as it is read or saved',
  transformation: 'rewrite and restyle entries as they are rendered',
  validation: 'read entries as they are saved, and refuse the save',
  ui: 'add widgets, panels and pages to the admin',
  workflow: 'hear of changes to entries, and send notifications',
  command: 'add commands to the palette',
  routes: 'answer requests from people who are signed in',
  content: 'read every published entry',
  drafts: 'read drafts and other hidden writing too',
};
