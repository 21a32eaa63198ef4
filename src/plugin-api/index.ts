// What a plugin imports as `orrery/plugin`. It uses no binding, so it runs in Node, the Worker and the sandbox.
import type { Plugin } from '../features/extensions/server/types.ts';

export * as z from 'zod';
export type * from '../features/extensions/server/types.ts';
export type { Card, Row } from '../features/extensions/server/contracts/card.ts';
export type * from '../features/extensions/server/contracts/service.ts';
export type * from '../features/extensions/server/contracts/widget.ts';
export * from '../features/dashboard/server/services/credentials.ts';
export { inTurns } from '../features/dashboard/server/services/in-turns.ts';
export * from '../features/dashboard/server/widgets/format.ts';
export { healthRow } from '../features/dashboard/server/widgets/health-row.ts';
export { counted } from '../lib/document/prose/counted.ts';
export { escapeHtml } from '../lib/render/html/tree.ts';
export { createContentStream, type ContentStream, type StreamSource } from '../lib/store/content-stream.ts';
export { ContentValidationError } from '../lib/store/errors.ts';

/** Infers the type of `config` for `initialize`. The registry does the checking. */
export function definePlugin<Config = unknown>(plugin: Plugin<Config>): Plugin<Config> {
  return plugin;
}
