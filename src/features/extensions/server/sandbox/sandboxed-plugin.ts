import * as z from 'zod';
import { version } from '../../../../../package.json';
import type { Capability, PluginSetting } from '../../../../lib/catalog/plugin-settings.ts';
import { env } from '../../../../lib/platform/env.ts';
import { HttpError } from '../../../../lib/platform/http/http-error.ts';
import { cardSchema, sitePath } from '../contracts/card.ts';
import { commandResult } from '../contracts/command.ts';
import { loadFacilities } from '../facilities.ts';
import type { SandboxCode } from '../installed.ts';
import type { Plugin, PluginContext } from '../types.ts';
import { createBreaker } from './breaker.ts';
import { openIsolate, type Ask } from './isolate.ts';
import { description, type Point } from './protocol.ts';
import { contextFor, filesFor, inParts, userFor } from './sight.ts';

const NO_BINDING =
  'It is sandboxed, and this Worker has no LOADER binding. That needs the Workers Paid plan, and [[worker_loaders]] in wrangler.toml.';

const ANSWERS = {
  text: z.string().nullish(),
  reasons: z.array(z.string().max(500)).max(20).nullish(),
  // A frame would reach a host that the owner has not allowed.
  card: cardSchema.omit({ embed: true }),
  result: commandResult
    .extend({
      message: z.string().max(500),
      href: sitePath.optional(),
      next: z
        .json()
        .refine((next) => JSON.stringify(next).length < 100_000, 'expected under 100 kB')
        .optional(),
    })
    .nullish(),
};

type Call = <Answer>(method: string, args: unknown[], answer: z.ZodType<Answer>) => Promise<Answer>;

/** Adds a stand-in for each of the plugin's extensions. */
function addAll(
  { extensions }: z.infer<typeof description>,
  context: PluginContext<unknown>,
  granted: Capability[],
  callOf: (point: Point, index: number) => Call,
): void {
  function each<P extends Point>(point: P, add: (item: (typeof extensions)[P][number], call: Call) => void) {
    extensions[point].forEach((item, index) => add(item, callOf(point, index)));
  }
  each('processor', ({ methods }, call) => {
    const step = (name: string) =>
      methods.includes(name)
        ? async (text: string) => (await call(name, [text], ANSWERS.text)) ?? text
        : undefined;
    context.addProcessor({ markdown: step('markdown'), html: step('html') });
  });
  each('shortcode', (info, call) =>
    context.addShortcode({
      ...info,
      render: async (tag) => (await call('render', [tag], ANSWERS.text)) ?? '',
    }),
  );
  each('validator', (_, call) =>
    context.addValidator(async (entry) => {
      const asked = call('', [{ ...entry, user: userFor(entry.user) }], ANSWERS.reasons);
      // One that has gone wrong has been reported, and holds up no save.
      return (
        (await asked.catch((error: unknown) => (error instanceof HttpError ? [error.message] : []))) ?? []
      );
    }),
  );
  each('changeHook', (_, call) =>
    context.addChangeHook(async (files) => {
      for (const part of inParts(filesFor(granted, files))) await call('', [part], z.unknown());
    }),
  );
  each('widget', ({ methods, ...widget }, call) =>
    context.addWidget({
      ...widget,
      load: methods.includes('load')
        ? (given) => call('load', [contextFor(granted, given)], ANSWERS.card)
        : undefined,
    }),
  );
  each('command', (command, call) =>
    context.addCommand({
      ...command,
      run: async (input, given) =>
        (await call('run', [{ input }, contextFor(granted, given)], ANSWERS.result)) ?? { message: 'Done.' },
    }),
  );
  each('route', (route, call) =>
    context.addRoute({
      ...route,
      handle: (request) => call('handle', [{ ...request, user: userFor(request.user) }], z.unknown()),
    }),
  );
  each('styles', context.addStyles);
  each('panel', context.addPanel);
  each('editorPanel', context.addEditorPanel);
}

/** A plugin whose code runs in an isolate of its own. The registry treats it like any other. */
export async function sandboxedPlugin(
  id: string,
  code: SandboxCode,
  setting: PluginSetting,
): Promise<Plugin> {
  if (!env.LOADER) throw new Error(NO_BINDING);
  const ask: Ask = await openIsolate(env.LOADER, { id, code, setting, version });
  const described = await ask({ point: 'start' }, description);
  const granted = described.capabilities.filter((capability) => setting.allow?.includes(capability));
  const guarded = createBreaker(id, async (title, message) => {
    const { site } = (await loadFacilities())({ id, granted: ['workflow'], sandboxed: false });
    await site.notify({ level: 'error', title, message, href: '/admin/plugins', role: 'admin' });
  });
  return {
    ...described,
    initialize(context) {
      const facilities = { store: context.store, site: context.site };
      addAll(
        described,
        context,
        granted,
        (point, index) => (method, args, answer) =>
          guarded(point, () => ask({ point, index, method, args }, answer, facilities)),
      );
    },
  };
}
