// What a plugin imports as `orrery/plugin`. It uses no binding, so it runs in Node, the Worker and the sandbox.
import type { Plugin } from '../features/extensions/server/types.ts';

export * as z from 'zod';
export type * from '../features/extensions/server/types.ts';
export type { Card, Row } from '../features/extensions/server/contracts/card.ts';
export type {
  Command,
  CommandContext,
  CommandResult,
  FormField,
} from '../features/extensions/server/contracts/command.ts';
export type * from '../features/extensions/server/contracts/facilities.ts';
export type { Restricted } from '../features/extensions/server/contracts/restricted.ts';
export type { Route } from '../features/extensions/server/contracts/route.ts';
export type * from '../features/extensions/server/contracts/service.ts';
export type * from '../features/extensions/server/contracts/widget.ts';
export * from '../features/dashboard/server/services/credentials.ts';
export { inTurns } from '../features/dashboard/server/services/in-turns.ts';
export * from '../features/dashboard/server/widgets/format.ts';
export { healthRow } from '../features/dashboard/server/widgets/health-row.ts';
export { addressOf } from '../lib/document/address.ts';
export { counted } from '../lib/document/prose/counted.ts';
export { truncate } from '../lib/document/values.ts';
export { HttpError } from '../lib/platform/http/http-error.ts';
export type { AddedShortcode as Shortcode } from '../lib/render/templates/shortcode.ts';
export { escapeHtml } from '../lib/render/html/tree.ts';
export { createContentStream, type ContentStream, type StreamSource } from '../lib/store/content-stream.ts';
export { ContentValidationError } from '../lib/store/errors.ts';

/** Infers the type of `config` for `initialize`. The registry does the checking. */
export function definePlugin<Config = unknown>(plugin: Plugin<Config>): Plugin<Config> {
  return plugin;
}
