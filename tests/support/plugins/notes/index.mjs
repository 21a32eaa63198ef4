// Uses every extension point that the sandbox has. A text with "fault:POINT:KIND" makes that point go wrong.
import { definePlugin, escapeHtml, HttpError, z } from 'orrery/plugin';

const seen = [];

export default definePlugin({
  id: 'notes',
  name: 'Notes',
  version: '1.0.0',
  capabilities: ['transformation', 'validation', 'workflow', 'ui', 'command', 'routes', 'content', 'drafts'],
  initialize({ store, site, ...add }) {
    const FAULTS = {
      throw: () => Promise.reject(new Error('It fell over.')),
      hang: () => new Promise((resolve) => setTimeout(resolve, 3_600_000)),
      bulk: () => 'x'.repeat(5_000_000),
      async chatter() {
        for (;;) await store.get('nothing');
      },
    };
    const given = (point, text) => {
      seen.push(`${point} ${text}`);
      return FAULTS[new RegExp(`fault:${point}:(\\w+)`).exec(text)?.[1]]?.();
    };

    add.addProcessor({
      markdown: async (text) => (await given('processor', text)) ?? text.replaceAll('(c)', '©'),
    });
    add.addShortcode({
      name: 'note',
      description: 'A note in the margin.',
      content: 'markdown',
      render: ({ args, inner }) => `<span class="notes-margin shell">${escapeHtml(args.by)}: ${inner}</span>`,
    });
    add.addStyles({ classes: ['notes-margin'], css: '.notes-margin { color: rgb(1, 2, 3) }' });
    add.addValidator(
      async ({ body }) =>
        (await given('validator', body)) ?? (body.includes('TODO') ? ['Finish the TODO.'] : []),
    );
    add.addChangeHook(async (files) => {
      for (const { path, sha, text } of files) await given('hook', `${path} ${sha ? text : 'is gone'}`);
    });
    add.addWidget({
      id: 'notes',
      title: 'Titles',
      description: 'What it can see.',
      category: 'Tools',
      load: ({ catalog }) => ({ rows: catalog.entries.map(({ title }) => ({ label: title })), embed: '/' }),
    });
    add.addPanel({ id: 'notes', component: 'NotesPanel' });
    add.addEditorPanel({ id: 'notes', title: 'Shouting', component: 'Shout' });
    add.addCommand({
      id: 'add-note',
      title: 'Add a note',
      phrase: '/add note',
      input: z.object({ text: z.string().min(2), times: z.int().default(1) }),
      async run({ text, times }) {
        await store.set(`note:${text}`, times);
        return { message: `Noted: ${text}` };
      },
    });
    add.addRoute({ summary: 'The notes', handle: () => store.list({ prefix: 'note:' }) });
    add.addRoute({
      path: 'seen',
      summary: 'What it was given',
      role: 'admin',
      handle: () => seen.join('\n'),
    });
    add.addRoute({
      method: 'POST',
      path: 'try',
      summary: 'Tries one thing',
      body: z.object({ what: z.string(), value: z.unknown().optional() }),
      async handle({ body: { what, value }, user }) {
        const ways = {
          fetch: async () => (await fetch(value)).text(),
          nativeFetch: async () =>
            (await Object.getPrototypeOf(globalThis).fetch.call(globalThis, value)).text(),
          surroundings: async () => ({
            bindings: Object.keys((await import('cloudflare:workers')).env),
            vars: { ...process.env },
            user,
          }),
          entries: async () => (await site.entries()).entries.map(({ title }) => title),
          read: async () => (await site.read([value])).map(({ text }) => text),
          fill: () =>
            store.setMany(
              Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((n) => [`${value}${n}`, 'x'.repeat(490_000)])),
            ),
          refuse: () => Promise.reject(new HttpError(409, 'taken', 'That is taken.')),
        };
        return ways[what]();
      },
    });
  },
});
