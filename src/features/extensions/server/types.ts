import type { ZodType } from 'zod';
import type { User } from '../../../lib/platform/user.ts';
import type { FileRecord } from '../../../lib/catalog/file-record.ts';
import type { Middleware } from '../../../lib/store/middleware/types.ts';
import type { ContentAdapter } from '../../../lib/store/types.ts';
import type { Command } from './contracts/command.ts';
import type { Facilities } from './contracts/facilities.ts';
import type { Restricted } from './contracts/restricted.ts';
import type { Route } from './contracts/route.ts';
import type { ServiceKind } from './contracts/service.ts';
import type { Widget } from './contracts/widget.ts';
import type { Address } from '../../../lib/document/address.ts';
import type { Frontmatter } from '../../../lib/document/frontmatter/types.ts';
import type { AddedShortcode } from '../../../lib/render/templates/shortcode.ts';
import type { RenderProcessor } from '../../../lib/render/types.ts';
import type { Capability } from '../../../lib/catalog/plugin-settings.ts';

type Awaitable<T> = T | Promise<T>;

export interface AdapterFactory {
  /** The value of `CONTENT_BACKEND` that chooses it. */
  id: string;
  create(): Awaitable<ContentAdapter>;
}

export interface PendingEntry extends Address {
  path: string;
  frontmatter: Frontmatter;
  body: string;
  draft: boolean;
  user: User;
}

/** Returns its reasons to refuse the write. */
export type Validator = (entry: PendingEntry) => Awaitable<string[]>;

export interface ChangedFile {
  path: string;
  /** Null once the file is deleted. */
  sha: string | null;
  record?: FileRecord;
  text?: string;
}

/** A reindex replays every file, so a hook must be safe to repeat. */
export type ChangeHook = (files: ChangedFile[]) => Awaitable<void>;

/** A React component on the dashboard. */
export interface Panel extends Restricted {
  id: string;
  /** The name of an export of the manifest's `components` module. */
  component: string;
}

/** A React component beside the text in the editor. It gets `EditorPanelProps`. */
export interface EditorPanel extends Panel {
  title: string;
}

/** Classes that the HTML filter lets through, and the CSS for pages that use one. */
export interface Styles {
  /** Each is the plugin's id, or starts with it and a dash. */
  classes: string[];
  css?: string;
}

export interface Extensions {
  adapter: AdapterFactory;
  middleware: Middleware;
  processor: RenderProcessor;
  validator: Validator;
  widget: Widget;
  panel: Panel;
  editorPanel: EditorPanel;
  route: Route;
  shortcode: AddedShortcode;
  styles: Styles;
  serviceKind: ServiceKind;
  changeHook: ChangeHook;
  command: Command;
}

export interface PluginContext<Config> extends Facilities {
  config: Config;
  addAdapter(adapter: AdapterFactory): void;
  addMiddleware(middleware: Middleware): void;
  addProcessor(processor: RenderProcessor): void;
  addValidator(validator: Validator): void;
  addWidget(widget: Widget): void;
  addPanel(panel: Panel): void;
  addEditorPanel(panel: EditorPanel): void;
  addRoute<Query = undefined, Body = undefined>(route: Route<Query, Body>): void;
  addShortcode(shortcode: AddedShortcode): void;
  addStyles(styles: Styles): void;
  addServiceKind(kind: ServiceKind): void;
  addChangeHook(hook: ChangeHook): void;
  addCommand<Input>(command: Command<Input>): void;
}

export interface Plugin<Config = unknown> {
  id: string;
  name: string;
  version: string;
  description?: string;
  /** The versions of Orrery that it works with, as a semver range. */
  requires?: string;
  capabilities: Capability[];
  config?: ZodType<Config>;
  initialize(context: PluginContext<Config>): Awaitable<void>;
  dispose?(): Awaitable<void>;
}

export interface PluginStatus {
  id: string;
  name: string;
  version?: string;
  description?: string;
  /** Its package's name, or its folder. */
  origin?: string;
  state: 'active' | 'failed' | 'off';
  error?: string;
  granted: Capability[];
  /** Declared by the plugin, but not allowed by the site. */
  withheld: Capability[];
}
